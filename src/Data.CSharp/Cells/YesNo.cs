namespace FairCoverage.Data.Cells;

/// <summary>The plain ways to write yes and no.</summary>
internal static class YesNo
{
    private static readonly WordSet No = new("no", "n", "false", "f");
    private static readonly WordSet Yes = new("yes", "y", "true", "t", "x");

    public static bool MeansNo(ReadOnlySpan<char> cell) => cell.IsEmpty || No.Contains(cell) || IsNumber(cell, 0);

    public static bool MeansYes(ReadOnlySpan<char> cell) => Yes.Contains(cell) || IsNumber(cell, 1);

    // 1, 1.0, 1,00 and 1e+00, but not 1,000, which may be a thousand.
    private static bool IsNumber(ReadOnlySpan<char> cell, double number) =>
        NumberText.Parse(cell, cell.Contains(',') && cell is not "1,000" ? ',' : '.') == number;
}
