using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Starter;

/// <summary>In falling order of how plainly the answers say who is reached.</summary>
internal enum AnswerKind
{
    PickAny,
    Coded,
    Rating,
}

/// <summary>How the columns of one question are answered.</summary>
/// <param name="Kind">The kind of question.</param>
/// <param name="Yes">The answers that count; null for the usual words for yes.</param>
/// <param name="Doubt">What had to be guessed.</param>
internal sealed record Answers(AnswerKind Kind, CellCondition? Yes = null, string? Doubt = null)
{
    private const int MostAnswers = 16;
    private const int LongestScale = 10;

    private static readonly WordSet Ticks = new(
        "checked",
        "selected",
        "mentioned",
        "quoted",
        "yes",
        "ja",
        "oui",
        "sí",
        "si",
        "sim"
    );

    private static readonly string[] Favorable =
    [
        "agree",
        "likely",
        "like",
        "love",
        "interested",
        "appealing",
        "satisfied",
        "important",
        "good",
        "excellent",
        "definitely",
        "probably",
        "often",
        "always",
    ];

    private static readonly string[] Qualifiers =
    [
        "not",
        "neither",
        "nor",
        "no",
        "don",
        "wouldn",
        "slightly",
        "might",
        "may",
    ];

    public static Answers YesOrNo { get; } = new(AnswerKind.PickAny);

    public string Noun =>
        Kind switch
        {
            AnswerKind.Rating => "rating",
            _ => Yes is null ? "yes/no column" : "coded answer",
        };

    public static bool MayBeIn(ColumnProfile column) =>
        column.Values.Count is > 0 and <= MostAnswers && !column.IsTypedList;

    /// <summary>Null if the columns do not look like answers to one question.</summary>
    public static Answers? Of(List<ColumnProfile> columns)
    {
        if (columns.TrueForAll(column => column.IsYesNo))
            return YesOrNo;
        List<string> values =
        [
            .. columns.SelectMany(column => column.Values.Keys).Distinct(StringComparer.OrdinalIgnoreCase),
        ];
        return columns.TrueForAll(column => column.IsNumeric) ? OfCodes(columns) : OfLabels(values);
    }

    /// <summary>The share of the people who were asked, as far as the cells show it.</summary>
    public double Answered(List<ColumnProfile> columns) =>
        Yes is null ? 1 : columns.Max(column => column.Filled) / (double)columns[0].Rows;

    // Surveys code a refusal as a negative number, or as 97 to 99.
    private static double[] Codes(ColumnProfile column) =>
        [
            .. column
                .Values.Keys.Select(value => NumberText.ParseEither(value))
                .Where(code => code is >= 0 and not (77 or 88 or 97 or 98 or 99 or 999)),
        ];

    private static Answers? OfCodes(List<ColumnProfile> columns)
    {
        List<double> codes = [.. columns.SelectMany(Codes).Distinct().Order()];
        if (codes.Count == 0 || !codes.TrueForAll(double.IsInteger))
            return null;
        var one = new CellCondition { Numbers = [1] };
        if (codes is [1] or [0, 1])
            return new Answers(AnswerKind.PickAny, one);
        if (
            columns.Count > 1
            && columns.TrueForAll(column => Codes(column).Count(code => code > 0) == 1 && column.Values.Count > 1)
        )
            return new Answers(AnswerKind.PickAny, new CellCondition { AtLeast = 1, AtMost = codes[^1] });

        // So are 8 and 9, where they stand apart from the scale.
        if (!codes.Contains(6) && !codes.Contains(LongestScale))
            codes.RemoveAll(code => code is 8 or 9);
        if (codes is [1, 2])
            return new Answers(AnswerKind.Coded, one, "The answers are coded 1 and 2, and 1 was taken as yes.");
        if (codes is not [.., _, > 2 and <= LongestScale and var top])
            return null;
        double least = top > 3 ? top - 1 : top;
        return new Answers(
            AnswerKind.Rating,
            new CellCondition { AtLeast = least, AtMost = top },
            FormattableString.Invariant(
                $"The answers run from {codes[0]} to {top}, and those from {least} were taken as yes. "
            ) + "If a low number is the better one, as in a ranking, use at_most."
        );
    }

    private static Answers? OfLabels(List<string> values)
    {
        const int MostLabelsOfTicks = 4;
        if (values.Count <= MostLabelsOfTicks && values.FindAll(value => Ticks.Contains(value)) is { Count: > 0 } ticks)
            return new Answers(AnswerKind.PickAny, new CellCondition { Texts = ticks });
        List<string> favorable = values.FindAll(value =>
            Names.WordsOf(value) is var words && words.Exists(Favorable.Contains) && !words.Exists(Qualifiers.Contains)
        );
        if (values.Count > LongestScale || favorable.Count == 0 || favorable.Count == values.Count)
            return null;
        return new Answers(
            AnswerKind.Rating,
            new CellCondition { Texts = favorable },
            $"Of the answers {Words.List(values)}, those taken as yes are {Words.List(favorable)}."
        );
    }
}
