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

    private readonly WordSet words = stated is null ? Usual : new WordSet(stated.Select(word => Names.Clean(word)));

    /// <summary>True when the model does not list them, so that the user must be told when one is met.</summary>
    public bool AreAssumed => stated is null;

    public static string HowToKeep(ReadOnlySpan<char> word) =>
        $"If {Words.Quote(word)} is a real value, set missing = [].";

    public bool Contains(ReadOnlySpan<char> cell) => words.Contains(cell);

    public bool IsBlank(ReadOnlySpan<char> cell) => cell.IsEmpty || words.Contains(cell);
}
