using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Tables;

/// <summary>
/// How much a row looks like labels and not like the data below it. One cell that fits its column outweighs all else.
/// </summary>
/// <param name="Strong">The cells that data would hardly have, such as words above numbers.</param>
/// <param name="Weak">The cells that are only unusual for their column.</param>
internal readonly record struct LabelEvidence(int Strong, int Weak)
{
    private const int FewestWordsOfProse = 4;

    private static readonly char[] ListSeparators = [';', '|', ','];

    private enum Sign
    {
        None,
        NotACode,
        Weak,
        Strong,
    }

    private enum Form
    {
        /// <summary>A number, date or time.</summary>
        Figure,

        /// <summary>Letters and digits with no space, as ids are.</summary>
        Code,
        Words,
    }

    // One odd cell is more likely a mistake in a real row.
    public bool IsSure => (2 * Strong) + Weak >= 3;

    public bool IsNotable => (2 * Strong) + Weak >= 2;

    public static LabelEvidence Of(HeadRow header, HeadRow row, List<HeadRow> data)
    {
        // A repeat of the header is dealt with wherever it stands.
        if (row.Cells.SequenceEqual(header.Cells))
            return default;
        List<int> filled = [];
        for (int column = 0; column < Math.Min(header.Cells.Length, row.Cells.Length); column++)
        {
            if (!row.Cells[column].Any(char.IsLetterOrDigit))
                continue;
            if (Fits(row.Cells[column], ValuesOf(column, data)))
                return default;
            filled.Add(column);
        }

        List<Sign> signs = [];
        bool asksUnderCode = false;
        foreach (int column in filled)
        {
            string name = header.Cells[column];
            signs.Add(SignOf(name, row.Cells[column], ValuesOf(column, data)));
            asksUnderCode |= signs[^1] == Sign.Strong && IsQuestion(row.Cells[column]) && FormOf(name) == Form.Code;
        }

        // A real row may well have names where the others have codes, so that counts only once. A row of units has
        // nothing under the other columns.
        bool hasOnlyUnits = signs.Count < header.Filled && signs.TrueForAll(sign => sign == Sign.Strong);
        bool hasOtherHint = signs.Contains(Sign.NotACode) || asksUnderCode || hasOnlyUnits;
        int weak = signs.Count(sign => sign == Sign.Weak) + (hasOtherHint ? 1 : 0);
        return new LabelEvidence(signs.Count(sign => sign == Sign.Strong), weak);
    }

    /// <summary>
    /// Whether a header looks like one more row: no cell stands out from its column, and some are just like it.
    /// </summary>
    /// <param name="header">The row that was taken as the header.</param>
    /// <param name="data">The rows below it.</param>
    /// <param name="wanted">The folded names of the model's columns. A word among them shows a header.</param>
    public static bool IsLikeData(HeadRow header, List<HeadRow> data, HashSet<string> wanted)
    {
        // Years or the numbers of sites may well name columns.
        double[] numbers = [.. header.Cells.Select(cell => NumberText.ParseEither(cell)).Where(double.IsFinite)];
        if (numbers.Length > 2 && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second == pair.First + 1))
            return false;
        int alike = 0;
        foreach ((int column, string cell) in header.Cells.Index())
        {
            List<string> values = ValuesOf(column, data);
            if (values.Count == 0 || Placeholders.Include(cell))
                continue;
            bool recurs =
                !data.Exists(row => row.Cells.SequenceEqual(header.Cells))
                && Recurs(cell, values)
                && values.Exists(value => value != cell);
            bool isFormOfColumn = values.Exists(value => FormOf(value) == FormOf(cell));
            if (recurs || (isFormOfColumn && FormOf(cell) == Form.Figure))
                alike++;
            else if (cell.Length == 0 ? column == 0 : !isFormOfColumn || wanted.Contains(Names.Folded(cell)))
                return false;
        }

        return alike > 0 && 3 * alike >= header.Filled;
    }

    private static List<string> ValuesOf(int column, List<HeadRow> data) =>
        [.. data.Select(row => column < row.Cells.Length ? row.Cells[column] : "").Where(cell => cell.Length > 0)];

    private static bool Fits(string cell, List<string> values)
    {
        static bool IsYesOrNo(string value) => YesNo.MeansYes(value) || YesNo.MeansNo(value);
        return FormOf(cell) == Form.Figure
            || (FormOf(cell) == Form.Code && values.Exists(value => FormOf(value) == Form.Code))
            || (IsYesOrNo(cell) && values.Exists(IsYesOrNo))
            || Recurs(cell, values);
    }

    private static Sign SignOf(string name, string cell, List<string> values)
    {
        values.RemoveAll(value => FormOf(value) != Form.Figure && Placeholders.Include(value));
        if (values.Count == 0 || Placeholders.Include(cell))
            return Sign.None;
        if (Letters(cell) == Letters(name))
            return Sign.Strong;

        // "12 km" and "65 or more" are values.
        if (AreFigures(values))
            return char.IsAsciiDigit(cell[0]) && !IsQuestion(cell) ? Sign.None : Sign.Strong;
        if (IsQuestion(cell) && !values.Exists(IsQuestion))
            return Sign.Strong;
        bool echoesName = Mentions(cell, name) && !values.Exists(value => Mentions(value, name));
        bool isProse = WordCount(cell) >= Math.Max(FewestWordsOfProse, 2 * values.Max(WordCount));
        if (echoesName || isProse)
            return Sign.Weak;
        return values.TrueForAll(value => FormOf(value) != Form.Words) ? Sign.NotACode : Sign.None;
    }

    // Statistical tables have a mark such as N or (X) for a figure that is withheld.
    private static bool AreFigures(List<string> values) =>
        values.Exists(value => FormOf(value) == Form.Figure)
        && values.TrueForAll(value => FormOf(value) == Form.Figure || value.Trim('(', ')').Length == 1);

    private static Form FormOf(string cell)
    {
        // The letters of 1e5, 2024-02-01T09:30Z and 9:30 PM.
        if (
            cell.Any(char.IsAsciiDigit)
            && !char.IsLetter(cell[0])
            && cell.All(c => !char.IsLetter(c) || "eETZAPM".Contains(c))
        )
            return Form.Figure;
        return cell.Any(char.IsAsciiDigit) && !cell.Any(char.IsWhiteSpace) ? Form.Code : Form.Words;
    }

    // The commas of a question are not those of a list.
    private static bool Recurs(string cell, List<string> values)
    {
        static string[] Items(string list) =>
            list.Split(ListSeparators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return IsQuestion(cell)
            ? values.Contains(cell)
            : values.SelectMany(Items).Intersect(Items(cell), StringComparer.OrdinalIgnoreCase).Any();
    }

    private static bool IsQuestion(string cell) => cell.AsSpan().ContainsAny('?', '？') && cell.Any(char.IsLetter);

    private static bool Mentions(string cell, string name) =>
        name.Length > 1 && $" {cell} ".Contains($" {name} ", StringComparison.OrdinalIgnoreCase);

    private static int WordCount(string cell) => cell.Count(char.IsWhiteSpace) + 1;

    private static string Letters(string cell) => string.Concat(cell.Where(char.IsLetterOrDigit)).ToUpperInvariant();
}
