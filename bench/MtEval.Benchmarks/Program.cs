using System.Globalization;
using BenchmarkDotNet.Running;
using MtEval.Benchmarks;

switch (args)
{
    case ["splice", var data, var lists, var length, var path]:
        SplicedLists.Write(data, int.Parse(lists, CultureInfo.InvariantCulture), int.Parse(length, CultureInfo.InvariantCulture), path);
        break;
    case ["node-search", .. var treeFiles]:
        NodeSearchAccuracy.Print(treeFiles);
        break;
    case ["fit", var folder]:
        FitCost.Print(folder);
        break;
    default:
        BenchmarkSwitcher.FromTypes([typeof(KernelBenchmarks)]).Run(args);
        break;
}
