namespace MtEval.Core.Joining;

/// <summary>What a step gives: its value or else its <c>Failure</c>, and the warnings and lesser errors on its way. Steps compose as queries.</summary>
internal sealed record Diagnosed<T>(T Value, ImmutableArray<Diagnostic> Diagnostics, Diagnostic? Failure = null)
{
    public bool IsOk => Failure is null;

    public static implicit operator Diagnosed<T>(T value) => new(value, []);

    public static implicit operator Diagnosed<T>(Diagnostic failure) => new(default!, [], failure);

    /// <summary>Nulls stand for checks that found nothing.</summary>
    public Diagnosed<T> With(params IEnumerable<Diagnostic?> more) =>
        this with
        {
            Diagnostics = [.. Diagnostics, .. more.OfType<Diagnostic>()],
        };

    public Diagnosed<TOut> Bind<TOut>(Func<T, Diagnosed<TOut>> next)
    {
        var result = Failure ?? next(Value);
        return result with { Diagnostics = Diagnostics.AddRange(result.Diagnostics) };
    }

    public Diagnosed<TOut> Select<TOut>(Func<T, TOut> change) => Bind<TOut>(value => change(value));

    public Diagnosed<TOut> SelectMany<TNext, TOut>(Func<T, Diagnosed<TNext>> next, Func<T, TNext, TOut> combine) =>
        Bind(first => next(first).Select(second => combine(first, second)));

    /// <summary>Fails with what a check of the value finds, if it finds anything.</summary>
    public Diagnosed<T> Unless(Func<T, Diagnostic?> check) => IsOk && check(Value) is { } failure ? failure : this;

    /// <summary>Marks all that it says as being about one language.</summary>
    public Diagnosed<T> In(string? language) =>
        new(Value, [.. Diagnostics.Select(one => one with { Language = language })], IsOk ? null : Failure! with { Language = language });

    /// <summary>Gives the diagnostics to the user, in words.</summary>
    public FSharpResult<T, EvalError> Report(RunContext context)
    {
        foreach (var diagnostic in Diagnostics)
        {
            if (diagnostic.Error is null)
                context.Warn(diagnostic.Message(context.NamesParameters));
            else
                context.Fault(diagnostic.ToError(context.NamesParameters));
        }

        return Failure is null ? Result.Ok(Value) : Result.Fail<T>(Failure.ToError(context.NamesParameters));
    }
}

internal static class Diagnosed
{
    public static Diagnosed<T> Of<T>(T value, params IEnumerable<Diagnostic?> diagnostics) => new Diagnosed<T>(value, []).With(diagnostics);

    /// <summary>The values of the steps that did not fail. A failure costs only its own step.</summary>
    public static Diagnosed<ImmutableList<T>> Successes<T>(this IEnumerable<Diagnosed<T>> steps)
    {
        var all = steps.ToList();
        var values = all.Where(step => step.IsOk).Select(step => step.Value);
        return Of(values.ToImmutableList(), all.SelectMany(step => step.Diagnostics.Append(step.Failure)));
    }

    /// <summary>All the values, or else the first failure.</summary>
    public static Diagnosed<ImmutableList<T>> All<T>(this IEnumerable<Diagnosed<T>> steps)
    {
        var all = steps.ToList();
        return all.Find(step => !step.IsOk)?.Failure ?? all.Successes();
    }

    /// <summary>As <see cref="Successes"/> where there are several steps. The failure of an only step is the whole's.</summary>
    public static Diagnosed<ImmutableList<T>> Gather<T>(this IEnumerable<Diagnosed<T>> steps, bool areSeveral)
    {
        var all = steps.ToList();
        return !areSeveral && all is [var only] ? only.Select(ImmutableList.Create) : all.Successes();
    }
}
