namespace MtEval.Core.Checks;

/// <summary>Finds the forms that a translation lacks, whether they are entries of their own or branches of one message.</summary>
internal static class PluralCheck
{
    public static IEnumerable<Fault> Faults(CheckedText subject)
    {
        if (subject.Form is { IsFirst: true } form)
            return OfEntries(form, subject);
        return !subject.IsPlain && subject.Message is { Flaw: null, HasChoices: true } ? OfBranches(subject) : [];
    }

    private static IEnumerable<Fault> OfEntries(PluralForm form, CheckedText subject)
    {
        var rule = subject.Plurals;
        if (subject.Entry.Format == "PO")
        {
            var due = subject.Entry.PluralForms is null ? null : rule?.Forms.Length;
            var count = Wording.Count(form.All.Length, "plural form");
            return due is not null && due != form.All.Length
                ? [new Fault($"It has {count}, and the file's header asks for {due}.", IssueSeverity.Error)]
                : [];
        }

        if (char.IsDigit(form.Name[0]))
            return [];

        // i18next looks for a form under its own key alone.
        var fallsBack = subject.Id![^(form.Name.Length + 1)] != '_';
        var lacksFallback = fallsBack && !form.All.Contains("other");
        var lacking = (rule?.Forms ?? []).Except(form.All).Where(category => !(lacksFallback && category == "other"));
        return lacking
            .Select(category => Lacks("It", category, rule!, null))
            .Concat(lacksFallback ? [new Fault("It has no form 'other', which the program falls back on.", IssueSeverity.Error)] : []);
    }

    private static IEnumerable<Fault> OfBranches(CheckedText subject)
    {
        var sources = subject.GeneralSource.Message.AllPieces.OfType<Choice>().ToLookup(choice => choice.Selector);
        var choices = subject.Message.AllPieces.OfType<Choice>().ToList();
        var rule = subject.Plurals;

        // A translation may do without a choice. But one that tells numbers apart must tell them all.
        var categories =
            from choice in choices
            where
                choice.Kind == ChoiceKind.Plural
                && (choice.Branches.Any(IsCategory) || sources[choice.Selector].Any(own => own.Branches.Any(IsCategory)))
            from category in (rule?.Forms ?? []).Except(choice.Branches.Select(branch => branch.Key))
            where rule!.NumbersOf(category, choice).Any()
            select Lacks(choice.Selector, category, rule!, choice);
        var branches =
            from choice in choices
            where choice is { Kind: ChoiceKind.Select, Selector: not ['{', '-', ..] } && subject.Id is not ['-', ..]
            from key in sources[choice.Selector]
                .Take(1)
                .SelectMany(own => own.Branches, (_, branch) => branch.Key)
                .Except(choice.Branches.Select(branch => branch.Key))
            select new Fault($"The choice{$" {choice.Selector}".TrimEnd()} lacks the branch '{key}'.", IssueSeverity.Warning);
        return categories.Concat(branches).Distinct();

        static bool IsCategory(Branch branch) => branch.Key is not ("other" or ['=', ..]);
    }

    private static Fault Lacks(string subject, string category, PluralRule rule, Choice? choice) =>
        new(
            $"{subject} has no form '{category}', for {Wording.Firsts(rule.NumbersOf(category, choice).Select(n => Numbers.Format(n)))}.".Replace(
                "....",
                "..."
            ),
            IssueSeverity.Warning
        );
}
