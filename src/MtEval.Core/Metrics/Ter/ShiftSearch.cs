using System.Runtime.CompilerServices;
using MtEval.Core.Kernels;

namespace MtEval.Core.Metrics.Ter;

/// <summary>TER's greedy search for shifts. It makes sacreBLEU's choices under sacreBLEU's limits.</summary>
internal sealed class ShiftSearch(SegmentWords words)
{
    private const int LongestShift = 10;
    private const int FarthestShift = 50;
    private const int MostTrials = 1000;

    private readonly EditDistance _exact = words.Workspace.Scratch.Rent<EditDistance>();
    private readonly BeamDistance _beam = words.Workspace.Scratch.Rent<BeamDistance>();
    private int[] _current = [];
    private int[] _trial = [];

    // Running totals of wrong words on each side, and the candidate position that each reference word aligns to or follows.
    private int[] _candidateErrors = [];
    private int[] _referenceErrors = [];
    private int[] _aligned = [];

    /// <summary>The edits that remain after the shifts, valid until the next call.</summary>
    public ReadOnlySpan<Edit> Run(int reference, out int shifts, Action<Shift>? onShift = null)
    {
        var current = Buffers.Take(ref _current, words.Candidate.Length);
        var trial = Buffers.Take(ref _trial, current.Length);
        words.Candidate.CopyTo(current);
        var trials = 0;
        for (shifts = 0; ; shifts++)
        {
            words.Workspace.Cancellation.ThrowIfCancellationRequested();
            var edits = _exact.Align(words.Masks(reference), current, prefersInsertions: true);
            var distance = NoteErrors(edits);
            if (!BeamDistance.IsExact(words.References[reference].Length, current.Length, distance))
                distance = NoteErrors(edits = _beam.Align(words.References[reference], current));
            if (!TryFindShift(reference, current, trial, distance, ref trials, out var shift))
                return edits;
            shift.Apply<int>(current, trial);
            trial.CopyTo(current);
            onShift?.Invoke(shift);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NoteErrors(ReadOnlySpan<Edit> edits)
    {
        var candidateErrors = Buffers.Take(ref _candidateErrors, edits.Length + 1);
        var referenceErrors = Buffers.Take(ref _referenceErrors, edits.Length + 1);
        var aligned = Buffers.Take(ref _aligned, edits.Length);
        int i = 0,
            j = 0,
            distance = 0;
        foreach (var edit in edits)
        {
            var wrong = edit == Edit.Match ? 0 : 1;
            distance += wrong;
            if (edit != Edit.Deletion)
            {
                candidateErrors[j + 1] = candidateErrors[j] + wrong;
                j++;
            }
            if (edit != Edit.Insertion)
            {
                referenceErrors[i + 1] = referenceErrors[i] + wrong;
                aligned[i++] = j - 1;
            }
        }
        return distance;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFindShift(int index, ReadOnlySpan<int> current, Span<int> trial, int distance, ref int trials, out Shift best)
    {
        var reference = words.References[index];
        var positions = words.InReference(index);
        var masks = words.Masks(index);

        best = new Shift(0, int.MaxValue, 0);
        var least = distance;
        for (var j = 0; j < current.Length; j++)
        {
            for (var i = positions.First(current[j]); i >= 0 && i <= j + FarthestShift; i = positions.Next(i))
            {
                var longest = i < j - FarthestShift ? 0 : Math.Min(LongestShift, Math.Min(current.Length - j, reference.Length - i));
                for (var length = 1; length <= longest && current[j + length - 1] == reference[i + length - 1]; length++)
                {
                    var mendsErrors =
                        _candidateErrors[j + length] > _candidateErrors[j] && _referenceErrors[i + length] > _referenceErrors[i];
                    if (!mendsErrors || (_aligned[i] >= j && _aligned[i] < j + length))
                        continue;

                    for (int before = i - 1, tried = -1; before < i + length; before++)
                    {
                        var shift = new Shift(j, length, before < 0 ? 0 : _aligned[before] + 1);
                        if (shift.Target == tried)
                            continue;
                        tried = shift.Target;
                        if (++trials >= MostTrials)
                            return false;

                        // The true distance is cheap and never above the beam's, so it rules out most shifts.
                        var needed = shift.WinsTieWith(best) ? least : least - 1;
                        shift.Apply(current, trial);
                        var after = EditDistance.Between(masks, trial);
                        if (after <= needed && !BeamDistance.IsExact(reference.Length, trial.Length, after))
                            after = _beam.Between(reference, trial);
                        if (after <= needed)
                            (best, least) = (shift, after);
                    }
                }
            }
        }
        return least < distance;
    }
}
