using System.Text.RegularExpressions;
using MtEval.Core.Formats.Decoding;

namespace MtEval.Core.Formats.NBest;

/// <summary>
/// A decoder's weights: moses.ini of either age, a Moses .dense file, or lines of <c>name value</c>, also among Joshua's settings.
/// It remembers where each number stands, so new weights can take their places.
/// </summary>
internal sealed class WeightFile
{
    private readonly string _name;
    private readonly string[] _lines;
    private readonly List<(string Label, double Value, int Line, Range Place)> _entries = [];

    private WeightFile(InputFile file)
    {
        _name = file.Name;
        _lines = [.. file.Lines()];
        var hasSections = _lines.Any(line => line.TrimStart().StartsWith("[weight", StringComparison.Ordinal));
        var section = hasSections ? "" : "weight";
        foreach (var (index, line) in _lines.Index())
        {
            var tokens = Regex.Matches(line.Split('#')[0], @"[^\s=]*=(?=\S)|\S+").ToArray();
            if (hasSections && tokens is [{ Value: ['[', .. var name, ']'] }])
            {
                section = name;
            }
            else if (tokens.Length > 0 && section.StartsWith("weight", StringComparison.Ordinal) && section != "weight-file")
            {
                ReadLine(
                    tokens,
                    LabelOf(section),
                    file.At(index + 1),
                    isAmongSettings: !hasSections && line.Contains('=') && !tokens[0].Value.EndsWith('=')
                );
            }
        }
        if (_entries.Count == 0)
        {
            throw file.At(0)
                .Fault(ErrorKind.InvalidWeights, "It holds no weights. Expected moses.ini, a .dense file, or lines of 'name value'.");
        }

        var names = Features.NamesOf(_entries.ConvertAll(entry => entry.Label));
        Weights = new FeatureWeights(file.Name, [.. names.Zip(_entries.Select(entry => entry.Value))]);
    }

    public FeatureWeights Weights { get; }

    public static FSharpResult<WeightFile, EvalError> Read(InputFile file) =>
        CodePages.Read(file, readable => Result.Of(() => new WeightFile(readable)));

    public static IEnumerable<string> PlainLines(FeatureWeights weights) =>
        weights.All.Select(weight => $"{weight.Name} {Numbers.Format(weight.Value)}");

    /// <summary>The file's lines with these weights in place of the old, and all else as it was.</summary>
    public string[] With(FeatureWeights updated)
    {
        string[] lines = [.. _lines];
        ImmutableArray<string> names = [.. updated.All.Select(weight => weight.Name)];
        var changes = updated.All.Select(
            (weight, f) =>
                (
                    Index: Weights.IndexOf(names, f)?.Value
                        ?? throw new Location(_name).Fault(ErrorKind.InvalidWeights, $"It has no place for the feature '{weight.Name}'."),
                    weight.Value
                )
        );
        foreach (var (index, value) in changes.DistinctBy(change => change.Index).OrderByDescending(change => change.Index))
        {
            var (_, _, line, place) = _entries[index];
            lines[line] = lines[line][..place.Start] + Numbers.Format(value) + lines[line][place.End..];
        }
        return lines;
    }

    // Old moses.ini has a section for each label of the n-best list.
    private static string LabelOf(string section) =>
        section switch
        {
            "weight" => Features.Unlabelled,
            "weight-l" => "lm",
            "weight-t" => "tm",
            "weight-generation" => "g",
            "weight-i" => "I",
            _ => section["weight".Length..].TrimStart('-'),
        };

    private void ReadLine(Match[] tokens, string label, Location at, bool isAmongSettings)
    {
        var isLabelled = !Numbers.TryParse(tokens[0].Value, out _);
        var numbers = tokens[(isLabelled ? 1 : 0)..];
        if (isAmongSettings || numbers is [{ Value: "UNTUNEABLE" }])
            return;
        if (numbers.Length == 0 || !numbers.All(number => Numbers.TryParse(number.Value, out _)))
        {
            // Joshua also writes settings without spaces, as in mark_oovs=false.
            if (tokens is [{ Value: [.., '='] } name, var setting, ..] && name.Index + name.Length == setting.Index)
                return;
            throw at.Fault(
                ErrorKind.InvalidWeights,
                $"Expected a name and its numeric weights, but found {Location.Quote(_lines[at.Line - 1])}."
            );
        }
        foreach (var number in numbers.Where(number => Numbers.TryParse(number.Value, out _)))
        {
            var value = double.Parse(number.Value, System.Globalization.CultureInfo.InvariantCulture);
            _entries.Add(
                (isLabelled ? tokens[0].Value.TrimEnd('=', ':') : label, value, at.Line - 1, number.Index..(number.Index + number.Length))
            );
        }
    }
}
