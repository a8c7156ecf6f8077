using System.Text.RegularExpressions;
using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Starter;

/// <summary>Finds the blocks of columns that are one question of a survey, by their names and their answers.</summary>
internal static partial class QuestionBlocks
{
    private const int FewestColumns = 2;

    // Columns whose names have nothing in common, or only a word, may be alike by chance.
    private const int FewestLooseColumns = 3;

    /// <summary>The likeliest first: one that asks to pick any, that most people answered, with many options.</summary>
    public static IEnumerable<SetGuess> In(TableProfile table)
    {
        List<ColumnProfile> candidates = table.Columns.FindAll(column =>
            Answers.MayBeIn(column)
            && !IsNoChoice(column)
            && (Question(column.Name).Length > 0 || !DescribesPeople(column))
        );
        ILookup<string, ColumnProfile> byWord = candidates.ToLookup(column => FirstWord(column.Name));
        string Stem(ColumnProfile column)
        {
            if (Question(column.Name) is { Length: > 0 } question)
                return question;
            return byWord[FirstWord(column.Name)].Count() >= FewestLooseColumns ? FirstWord(column.Name) : "";
        }

        ILookup<string, ColumnProfile> byStem = candidates.ToLookup(Stem);
        List<Block> blocks =
        [
            .. byStem
                .Where(question => question.Key.Length > 0)
                .Select(question => Read(question.Key, [.. question]))
                .OfType<Block>(),
        ];
        blocks.AddRange(Loose([.. candidates.Except(blocks.SelectMany(block => block.Columns))]));
        return blocks
            .OrderBy(block => block.Answers.Kind)
            .ThenByDescending(block => block.Columns.Count * block.Answers.Answered(block.Columns))
            .Select(Guess);
    }

    /// <summary>What the names of one question's columns start with; "" if the name is not of that kind.</summary>
    private static string Question(string name)
    {
        // "Question - Option", "Question [Option]", or a header of two lines.
        int option = ((string[])[" - ", " [", " / "]).Max(mark => name.LastIndexOf(mark, StringComparison.Ordinal));
        return option > 0 ? name[..option] : NumberedQuestion().Match(name).Groups[1].Value;
    }

    private static string FirstWord(string name) =>
        name.AsSpan().IndexOfAny("_.:[") is > 0 and int end ? name[..end] : "";

    private static bool DescribesPeople(ColumnProfile column) =>
        ElementGuesses.NamesGroups(column) || ElementGuesses.NamesAmount(column) || ElementGuesses.NamesId(column);

    private static bool IsNoChoice(ColumnProfile column) =>
        column.Name[Question(column.Name).Length..].Trim(' ', '-', '/', '_', '[', ']').Split(' ')[0].ToUpperInvariant()
            is "NONE"
                or "OTHER";

    // A question may have a column of another kind among its options, such as a text for "other".
    private static Block? Read(string question, List<ColumnProfile> columns)
    {
        if (columns.Count >= FewestColumns && Answers.Of(columns) is { } answers)
            return new Block(question, columns, answers);
        List<ColumnProfile> usual = columns.FindAll(column => column.IsYesNo || column.IsNumeric);
        if (usual.Count == columns.Count)
            usual = columns.FindAll(column => column.IsYesNo);
        return usual.Count < columns.Count ? Read(question, usual) : null;
    }

    // All the yes/no columns that are left, and each run of neighbors with the same answers.
    private static IEnumerable<Block> Loose(List<ColumnProfile> columns)
    {
        List<ColumnProfile> yesNo = columns.FindAll(column => column.IsYesNo && !DescribesPeople(column));
        if (yesNo.Count >= FewestColumns)
            yield return new Block("", yesNo, Answers.YesOrNo);
        List<ColumnProfile> others = [.. columns.Except(yesNo).Where(column => Question(column.Name).Length == 0)];
        for (int start = 0, end; start < others.Count; start = end)
        {
            for (end = start + 1; end < others.Count && Continues(others[end - 1], others[end]); )
                end++;
            if (end - start >= FewestLooseColumns && Answers.Of(others[start..end]) is { } answers)
                yield return new Block("", others[start..end], answers);
        }
    }

    private static bool Continues(ColumnProfile left, ColumnProfile right) =>
        right.Index == left.Index + 1 && Answers.Of([left]) is { } one && Answers.Of([right])?.Kind == one.Kind;

    private static SetGuess Guess(Block block)
    {
        (string question, List<ColumnProfile> columns, Answers answers) = block;
        string description =
            question.Length > 0
                ? $"the {Words.Count(columns.Count, "option")} of {Words.Quote(question)}"
                : $"the {Words.Count(columns.Count, answers.Noun)} from {Words.Quote(columns[0].Name)} to "
                    + $"{Words.Quote(columns[^1].Name)}";
        return new SetGuess(SetGuesses.OfColumns(columns, answers.Yes), columns, description)
        {
            IsSurvey = true,
            Doubt = answers.Doubt
                ?? (
                    question.Length == 0
                        ? "These columns were taken as one question only because they are answered alike."
                        : null
                ),
            Meaning = answers.Yes is null
                ? null
                : $"with a member wherever a cell is {answers.Yes.ToString().TrimStart('=', ' ')}",
        };
    }

    // Q4_1, Q4.1, Q4r1, Q4a and Q4[SQ001].
    [GeneratedRegex(@"^(\p{L}{1,12}_?[0-9]+)(?:[a-zA-Z]$|[a-zA-Z]{0,2}[_.\[#-]|[rcRC][0-9])")]
    private static partial Regex NumberedQuestion();

    private sealed record Block(string Question, List<ColumnProfile> Columns, Answers Answers);
}
