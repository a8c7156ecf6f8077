using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Starter;

/// <summary>
/// Tries the guesses about a table, likeliest first, until one loads in full and has a valid selection.
/// </summary>
internal sealed class StarterModel(
    TableProfile table,
    Func<ElementsSpec, SetsSpec, LoadedData> load,
    CancellationToken cancellation
)
{
    private const int MostTries = 3;
    private const int MostAlternatives = 4;
    private const int MostOtherSets = 15;

    private readonly List<ColumnProfile> colors = ElementGuesses.Colors(table);
    private readonly List<ColumnProfile> colorCounts = ElementGuesses.ColorCounts(table);
    private InputException? firstFailure;

    public Suggestion Suggest()
    {
        List<SetGuess> guesses = SetGuesses.All(table, colors.FirstOrDefault());
        foreach (SetGuess sets in guesses.Take(MostTries))
        {
            foreach (ElementsSpec elements in ElementChoices(sets))
            {
                if (Try(elements, sets.Spec) is not { } found)
                    continue;
                SuggestionNote[] doubts =
                [
                    .. Doubts(found.Elements, sets, guesses).Select(doubt => Note(doubt.Key, doubt.Text)),
                ];
                return found with
                {
                    Notes = [.. Notes(found, sets, guesses), .. doubts, .. found.Notes],
                    Doubts = doubts,
                };
            }
        }

        throw firstFailure
            ?? new Place(table.Source.Label).Error(
                "No column looks like sets. They can come from a column of lists such as \"a;b\", "
                    + "from yes/no columns, from a column whose values repeat, or from coordinates. "
                    + "If they are in a second table, write the model with from = \"pairs\" or \"neighbors\"."
            );
    }

    private static SuggestionNote Note(string key, string text) =>
        new(key, string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)));

    private static SetsSpec WithTable(SetsSpec sets, TableSource table) =>
        sets switch
        {
            RadiusSets radius => radius with { Table = table },
            PairSets pairs => pairs with { Table = table },
            _ => sets,
        };

    private IEnumerable<ColumnProfile> ColorsBeside(SetGuess sets) =>
        colors.Except(sets.Uses).Where(column => column != sets.RepeatedId);

    private IEnumerable<SuggestionNote> Doubts(ElementsSpec elements, SetGuess sets, List<SetGuess> guesses)
    {
        if (table.Doubt is { } layout)
            yield return layout;
        if (elements.Table.SkipIncomplete)
            yield return new(
                "elements.skip_incomplete",
                "Some rows have no count, weight or position, and are left out."
            );
        if (elements.Color is [var color] && !ElementGuesses.NamesGroups(colors.Find(column => column.Name == color)!))
            yield return new(
                "elements.color",
                $"{Words.Quote(color)} was taken as the color only because it has few values."
            );
        if (sets.Doubt is { } doubt)
            yield return new("sets.from", doubt);

        // The values of a column are a last resort, and no rival to anything else.
        int rivals = guesses.Count(guess => guess != sets && guess.Spec is not ValueSets);
        if (rivals > 0)
            yield return new(
                "sets.from",
                $"Taking {sets.Description} is a guess among {rivals + 1} candidates for the sets. "
                    + "The comments list others."
            );
    }

    private IEnumerable<ElementsSpec> ElementChoices(SetGuess sets)
    {
        string? Unused(ColumnProfile? column) => column is null || sets.Uses.Contains(column) ? null : column.Name;
        ColumnProfile? weight = ElementGuesses
            .Weights(table)
            .Except(sets.Uses)
            .FirstOrDefault(column => column != sets.RepeatedId);
        string? count = Unused(ElementGuesses.Count(table));
        bool isCount = count is null && weight is not null && ElementGuesses.IsSurveyWeight(weight, sets.IsSurvey);
        var plain = new ElementsSpec(table.Source)
        {
            Id = sets.RepeatedId?.Name ?? Unused(ElementGuesses.Id(table)),
            MergeRepeatedIds = sets.RepeatedId is not null,
            Count = isCount ? weight?.Name : count,
            Weight = isCount ? null : weight?.Name,
            Coordinates = sets.Spec is RadiusSets or AnywhereSets ? ElementGuesses.Coordinates(table) : null,
        };
        if (colorCounts.Count > 0 && !colorCounts.Exists(sets.Uses.Contains))
            yield return plain with
            {
                Count = null,
                ColorCounts = colorCounts.ConvertAll(column => column.Name),
            };
        foreach (ColumnProfile color in ColorsBeside(sets).Take(MostTries))
            yield return plain with
            {
                Color = [color.Name],
                SkipMissingColor = !color.IsFull,
            };
        yield return plain;
    }

    private Suggestion? Try(ElementsSpec elements, SetsSpec sets)
    {
        try
        {
            LoadedData data = load(elements, sets);
            return StarterRules.Find(data.Instance, cancellation) is { } rules
                ? new Suggestion(elements, sets, rules.Exactly, rules.MaxRatio, [.. Facts(elements, data, rules)])
                {
                    Warnings = data.Warnings,
                }
                : null;
        }
        catch (InputException failure)
        {
            // The rows past those examined may need more allowances.
            string? key = failure.Errors[0].Key;
            if (key is "elements.skip_missing_color" && !elements.SkipMissingColor)
                return Try(elements with { SkipMissingColor = true }, sets);
            if (key is "elements.totals_row" or "sets.totals_row" && elements.Table.TotalsRow == TotalsRow.Refuse)
            {
                TableSource skipping = elements.Table with { TotalsRow = TotalsRow.Skip };
                return Try(elements with { Table = skipping }, WithTable(sets, skipping));
            }

            if (key is "elements.skip_incomplete" or "sets.skip_incomplete" && !elements.Table.SkipIncomplete)
            {
                TableSource complete = elements.Table with { SkipIncomplete = true };
                return Try(elements with { Table = complete }, WithTable(sets, complete));
            }

            firstFailure ??= failure;
            if (elements.Id is not null && !elements.MergeRepeatedIds && !table.IsWhole)
                return Try(elements with { Id = null }, sets);
            return elements.Weight is null && elements.Count is null
                ? null
                : Try(elements with { Weight = null, Count = null }, sets);
        }
    }

    private static IEnumerable<SuggestionNote> Facts(ElementsSpec elements, LoadedData data, StarterRules rules)
    {
        Engine.Instance instance = data.Instance;
        if (instance.Balls is null)
            yield return Note("select.exactly", $"The table gives {Words.Count(instance.SetNames.Count, "set")}.");
        if (instance.ColorNames.Count == 1)
            yield break;

        IEnumerable<string> sizes = instance.ColorNames.Select(
            (name, color) => $"{Words.Quote(name)} {Words.Number(instance.Population[color])}"
        );
        yield return Note(
            elements.Color.Count > 0 ? "elements.color" : "elements.color_counts",
            $"The groups to cover fairly: {string.Join(", ", sizes)}."
        );
        yield return Note(
            "fairness.max_ratio",
            $"A selection of {Words.Count(rules.Exactly, "set")} was found within this ratio."
        );
    }

    private IEnumerable<SuggestionNote> Notes(Suggestion found, SetGuess sets, List<SetGuess> guesses)
    {
        ElementsSpec elements = found.Elements;
        if (elements.Table.TotalsRow == TotalsRow.Skip)
            yield return Note("elements.totals_row", "A row that looks like a total is left out.");
        if (elements.Weight is not null)
            yield return Note(
                "elements.weight",
                "Taken, from its name, as the value of covering one element. Remove it to count elements."
            );
        if (elements.Count is not null)
            yield return Note(
                "elements.count",
                "Taken, from its name, as the number of elements that a row stands for, as a survey weight is."
            );
        List<string> otherWeights =
        [
            .. ElementGuesses
                .Weights(table)
                .Except(sets.Uses)
                .Select(column => column.Name)
                .Where(name => name != elements.Count && name != elements.Weight),
        ];
        if (otherWeights.Count > 0)
            yield return Note(
                elements.Weight is null ? "elements.count" : "elements.weight",
                $"Other columns that could be weights: {Words.List(otherWeights)}."
            );

        List<string> otherColors =
        [
            .. ColorsBeside(sets).Select(column => column.Name).Except(elements.Color).Take(MostAlternatives),
        ];
        bool hasColor = elements.Color.Count + elements.ColorCounts.Count > 0;
        if (!hasColor)
            yield return Note(
                "elements.file",
                "No column was found to give the groups. Add color = \"COLUMN\" to cover groups fairly."
            );
        else if (otherColors.Count > 0)
            yield return Note(
                elements.Color.Count > 0 ? "elements.color" : "elements.color_counts",
                $"Other columns that could be the color: {Words.List(otherColors)}."
            );

        yield return Note("sets.from", $"The sets are {sets}.");
        foreach (SetGuess other in guesses.Where(guess => guess != sets).Take(MostOtherSets))
            yield return Note("sets.from", $"They could also be {other}.");
    }
}
