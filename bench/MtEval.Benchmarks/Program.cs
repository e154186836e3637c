using System.Globalization;
using BenchmarkDotNet.Running;
using MtEval.Benchmarks;

// A benchmark must neither use the user's cache nor fill it.
Environment.SetEnvironmentVariable("MTEVAL_CACHE", "off");

switch (args)
{
    case ["splice", var data, var lists, var length, var path]:
        SplicedLists.Write(data, int.Parse(lists, CultureInfo.InvariantCulture), int.Parse(length, CultureInfo.InvariantCulture), path);
        break;
    case ["node-search", .. var treeFiles]:
        NodeSearchAccuracy.Print(treeFiles);
        break;
    case ["parser", var goldFile, var skipped]:
        ParserAccuracy.Print(goldFile, int.Parse(skipped, CultureInfo.InvariantCulture));
        break;
    case ["fit", var folder]:
        FitCost.Print(folder);
        break;
    case ["small-models", var cache]:
        new MtEval.PropertyTests.Built.BuiltModel([.. Enumerable.Range(' ', 224).Select(code => $"{(char)code}")]).SaveCache(cache);
        break;
    case ["chat-model", var path]:
        MtEval.PropertyTests.Built.TinyChatModel.Save(path);
        break;
    case ["large-model", var data, var folder]:
        LearnedSpeed.SaveModel(data, folder);
        break;
    case ["learned", var data, var folder, var rounds]:
        LearnedSpeed.Print(data, folder, int.Parse(rounds, CultureInfo.InvariantCulture));
        break;
    default:
        BenchmarkSwitcher.FromTypes([typeof(KernelBenchmarks)]).Run(args);
        break;
}
