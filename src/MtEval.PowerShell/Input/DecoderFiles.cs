using MtEval.Core.Formats.NBest;
using MtEval.Core.NBest.Rescoring;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Input;

/// <summary>Reads the decoder's files that a command's parameters name.</summary>
internal static class DecoderFiles
{
    public static IEnumerable<Core.NBest.NBestList> ReadLists(this FileCmdlet cmdlet, string[] patterns) =>
        cmdlet.OpenAll(patterns).SelectMany(file => NBestReader.Read(file).OrThrow());

    public static FeatureWeights ReadWeights(this FileCmdlet cmdlet, string path) => WeightFile.Read(cmdlet.OpenOne(path)).OrThrow().Weights;
}
