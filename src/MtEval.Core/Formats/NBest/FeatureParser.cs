using System.Globalization;

namespace MtEval.Core.Formats.NBest;

/// <summary>Reads one file's feature columns, and holds every line to the dialect of the lines before it.</summary>
internal sealed class FeatureParser
{
    // Sparse features can have a new layout on every line.
    private const int RememberedLayouts = 4096;

    private readonly Dictionary<string, ImmutableArray<string>> _namesByLayout = [];
    private readonly Dictionary<string, int> _valuesByLabel = [];
    private readonly List<double> _values = [];

    // The column with a zero for each number, which is all that the names depend on.
    private char[] _layout = [];
    private Dialect? _dialect;

    private enum Dialect
    {
        /// <summary><c>name=value</c>, or no features at all.</summary>
        Sparse,
        Unlabelled,
        LabelsWithColons,
        LabelsWithEquals,
    }

    public Features Parse(ReadOnlySpan<char> column, Location at)
    {
        _values.Clear();
        var layout = Buffers.Take(ref _layout, column.Length + 2);
        var length = 0;

        // Marian may put a score for each word after the features, and their number differs from line to line.
        column = column.IndexOf("WordScores=") is >= 0 and var scores ? column[..scores] : column;
        foreach (var range in column.SplitAny(' ', '\t'))
        {
            var token = column[range];
            if (token.IsEmpty)
                continue;
            var name = token[^1] == ':' ? token : token[..(token.LastIndexOf('=') + 1)];
            name.CopyTo(layout[length..]);
            length += name.Length;
            if (name.Length < token.Length)
            {
                _values.Add(
                    Numbers.TryParseScore(token[name.Length..], out var value)
                        ? value
                        : throw at.Fault(ErrorKind.InvalidNBestList, $"The feature value {Location.Quote(token)} is not a number.")
                );
                layout[length++] = '0';
            }
            layout[length++] = ' ';
        }

        if (!_namesByLayout.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(layout[..length], out var names))
        {
            if (_namesByLayout.Count == RememberedLayouts)
                _namesByLayout.Clear();
            _namesByLayout[layout[..length].ToString()] = names = Name(layout[..length].ToString(), at);
        }
        return names.Length == 0 ? Features.None : new Features(names, [.. _values]);
    }

    private ImmutableArray<string> Name(string layout, Location at)
    {
        var labels = new List<string>();
        var dialect = Dialect.Sparse;
        string? label = null;
        var tokens = layout.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        foreach (var (index, token) in tokens.Index())
        {
            if (token == "0")
            {
                dialect = label is null ? Dialect.Unlabelled : dialect;
                labels.Add(label ?? Features.Unlabelled);
            }
            else if (dialect == Dialect.Unlabelled)
            {
                throw Fault("A feature value stands before the first label.");
            }
            else if (token[^1] == '0')
            {
                labels.Add(token[..^2]);
            }
            else
            {
                label = token[..^1];
                dialect = token[^1] == ':' ? Dialect.LabelsWithColons : Dialect.LabelsWithEquals;
                if (tokens.ElementAtOrDefault(index + 1) != "0")
                    throw Fault($"The label '{token}' has no value. Is the line cut off?");
            }
        }
        if (dialect == Dialect.Unlabelled && labels.Exists(other => other != Features.Unlabelled))
            throw Fault("A feature value has no label.");
        if ((_dialect ??= dialect) != dialect)
        {
            throw Fault(
                $"The dialect changes: earlier lines have features like '{Example(_dialect.Value)}', and this one like '{Example(dialect)}'."
            );
        }

        foreach (var (name, count) in labels.CountBy(name => name).Where(entry => dialect != Dialect.Sparse))
        {
            if (!_valuesByLabel.TryAdd(name, count) && _valuesByLabel[name] != count)
            {
                throw Fault(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"The dialect changes: '{name}' has {count} values here and {_valuesByLabel[name]} on earlier lines."
                    )
                );
            }
        }
        var names = Features.NamesOf(labels);
        return names.Distinct().Count() == names.Length ? names : throw Fault("Two features have the same name.");

        EvalException Fault(string cause) => at.Fault(ErrorKind.InvalidNBestList, cause);
    }

    private static string Example(Dialect dialect) =>
        dialect switch
        {
            Dialect.Sparse => "lm=-41",
            Dialect.Unlabelled => "-41 -7",
            Dialect.LabelsWithColons => "lm: -41",
            _ => "LM0= -41",
        };
}
