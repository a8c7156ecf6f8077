namespace FairCoverage.Data.Cells;

/// <summary>The values that mean an empty cell.</summary>
internal sealed class MissingValues(IReadOnlyList<string>? stated)
{
    private static readonly WordSet Usual = new(
        "NA",
        "N/A",
        "N.A.",
        "#N/A",
        "#NA",
        "<NA>",
        "NULL",
        "(null)",
        "<null>",
        "[null]",
        @"\N",
        "NaN",
        "undefined",
        "#NULL!",
        "#VALUE!",
        "#REF!",
        "#DIV/0!",
        "#NAME?",
        "#NUM!"
    );

    private readonly WordSet words = stated is null ? Usual : new WordSet(stated.SelectMany(Spellings));
    private readonly double[] numbers = [.. (stated ?? []).Select(NumberOf).Where(double.IsFinite)];

    /// <summary>True when the model does not list them, so that the user must be told when one is met.</summary>
    public bool AreAssumed => stated is null;

    /// <summary>Those of the listed values that are numbers.</summary>
    public IReadOnlyList<double> Numbers => numbers;

    public static string HowToKeep(ReadOnlySpan<char> word) =>
        $"If {Words.Quote(word)} is a real value, set missing = [].";

    /// <summary>Whether the cell is listed as it is written, or but for decimals that are all 0.</summary>
    public bool Contains(ReadOnlySpan<char> cell) =>
        words.Contains(cell) || (numbers.Length > 0 && words.Contains(WithoutZeroDecimals(cell)));

    /// <summary>For a column of numbers, where it does not matter how one is written.</summary>
    public bool Contains(double number) => numbers.Length > 0 && numbers.AsSpan().Contains(number);

    /// <summary>Whether the model lists this very text.</summary>
    public bool Lists(ReadOnlySpan<char> cell) => stated is not null && words.Contains(cell);

    public bool IsBlank(ReadOnlySpan<char> cell) => cell.IsEmpty || Contains(cell);

    /// <summary>
    /// "-99" for "-99.0", which is how a column with gaps comes out of pandas. 1,000 may be a thousand.
    /// </summary>
    public static ReadOnlySpan<char> WithoutZeroDecimals(ReadOnlySpan<char> cell) =>
        cell.TrimEnd('0') is [.. var whole, '.' or ',']
        && whole.Length < cell.Length - 1
        && !cell.EndsWith(",000")
        && whole.TrimStart('-') is { IsEmpty: false } digits
        && !digits.ContainsAnyExceptInRange('0', '9')
            ? whole
            : cell;

    // Nor is a listed 9.000 taken for 9.
    private static string[] Spellings(string listed)
    {
        string word = Names.Clean(listed);
        return word.EndsWith(".000", StringComparison.Ordinal) ? [word] : [word, WithoutZeroDecimals(word).ToString()];
    }

    private static double NumberOf(string listed) => NumberText.ParseEither(Names.Trim(listed));
}
