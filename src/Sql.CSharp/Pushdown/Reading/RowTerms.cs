using FairCoverage.Data.Colors;
using FairCoverage.Data.Scanning;
using FairCoverage.Engine;
using FairCoverage.Sql.Queries;
using static System.FormattableString;

namespace FairCoverage.Sql.Pushdown;

/// <summary>What a row stands for, as values of a query. Counts are whole doubles, whose sums are exact.</summary>
/// <param name="Total">Its units.</param>
/// <param name="Value">Its weight.</param>
/// <param name="Units">Its units of each color.</param>
internal sealed record RowTerms(string Total, string Value, string[] Units)
{
    /// <summary>The weight of one element, if the model has weights.</summary>
    public string? Weight { get; init; }

    /// <summary>For each coloring with a rest, by how many units its parts pass the row's count.</summary>
    public List<(int Coloring, string Excess)> Excesses { get; init; } = [];

    /// <summary>For each coloring that has labels, the position of a row's color in it, from 1.</summary>
    public List<(ColorGroup Colors, string Position)> Labels { get; init; } = [];

    /// <summary>Leaves out the rows that are not read, and adds the terms of the others.</summary>
    public static RowTerms Of(Select select, ElementKinds elements, TableScan scan) =>
        new Builder(select, elements, scan).Build();

    /// <summary>A row's weight and units, each at a price.</summary>
    public string Priced(Dialect dialect, double perWeight, double[] perUnit)
    {
        IEnumerable<int> counted = Enumerable
            .Range(0, Units.Length)
            .Except(Labels.SelectMany(each => each.Colors.Colors));
        string[] terms =
        [
            $"{dialect.Literal(perWeight)} * {Value}",
            .. Labels.Select(each =>
                $"{dialect.Pick(each.Position, perUnit[each.Colors.First..each.Colors.End])} * {Total}"
            ),
            .. counted
                .Where(color => perUnit[color] != 0)
                .Select(color => $"{dialect.Literal(perUnit[color])} * {Units[color]}"),
        ];
        return string.Join(" + ", terms);
    }

    private sealed class Builder(Select select, ElementKinds elements, TableScan scan)
    {
        private readonly Dialect dialect = ((SqlRows)scan.Table).Dialect;
        private readonly ColorLayout layout = elements.Colors.Layout;
        private readonly List<(int, string)> excesses = [];

        private readonly List<(ColorGroup, string)> labeled = [];

        private string Zero => dialect.Literal(0);

        public RowTerms Build()
        {
            elements.Filter(select);
            string count = elements.Columns.Count is { } column
                ? UnitsOf(column)
                : dialect.Literal(layout.UnitsPerElement);
            string[] own = UnitsOf(0, count);
            string total = elements.Columns.Own.Counts is null ? count : select.Let(string.Join(" + ", own));
            string? weight = elements.Columns.Weight is { } weights ? select.Let(AmountOf(weights)) : null;
            string counted = layout.Decimals == 0 ? total : $"({total} / {dialect.Literal(layout.UnitsPerElement)})";
            string[] further =
            [
                .. Enumerable.Range(1, layout.Groups.Length - 1).SelectMany(coloring => UnitsOf(coloring, total)),
            ];
            return new RowTerms(
                total,
                weight is null ? counted : select.Let($"{counted} * {weight}"),
                [.. own, .. further]
            )
            {
                Weight = weight,
                Excesses = excesses,
                Labels = labeled,
            };
        }

        private string[] UnitsOf(int index, string total)
        {
            Coloring coloring = elements.Columns.Colorings[index];
            if (coloring.Counts is { } counts)
                return Parts(index, counts, total);
            if (coloring.Labels is not { } labels)
                return [total];
            ColorGroup group = layout.Groups[index];
            long PositionOf(KeptKind kind) =>
                1 + elements.Colors.Positions[(index * Coloring.Stride) + kind.Colors[index]] - group.First;
            string position = elements.Kinds.Lookup(
                select,
                labels.Columns,
                elements.Kept.Where(each => each.Colors[index] >= 0).Select(each => (each.Kind, PositionOf(each)))
            );
            if (group.Count > 0)
                labeled.Add((group, position));
            return
            [
                .. Enumerable
                    .Range(1, group.Count)
                    .Select(each => Invariant($"CASE WHEN {position} = {each} THEN {total} ELSE {Zero} END")),
            ];
        }

        private string[] Parts(int index, ColorCounts counts, string total)
        {
            string[] parts = [.. counts.Columns.Select(column => UnlessBlank([column], UnitsOf(column)))];
            if (counts.Width == parts.Length)
                return parts;
            string rest = UnlessBlank(counts.Columns, select.Let($"{total} - ({string.Join(" + ", parts)})"));
            excesses.Add((index, $"{Zero} - {rest}"));
            return [.. parts, select.Let($"greatest({rest}, {Zero})")];
        }

        /// <summary>With skip_missing, a blank count stands for 0, though it may be written as a number.</summary>
        private string UnlessBlank(IReadOnlyList<NumberColumn> columns, string units)
        {
            (RowKind, long)[] blank =
            [
                .. elements
                    .Kept.Where(each => columns.Any(column => scan.Missing.IsBlank(each.Kind.Row[column.Index])))
                    .Select(each => (each.Kind, 1L)),
            ];
            return blank.Length == 0
                ? units
                : select.Let(
                    $"CASE WHEN {elements.Kinds.Lookup(select, columns, blank)} = 1 THEN {Zero} ELSE {units} END"
                );
        }

        private string AmountOf(NumberColumn column) => $"coalesce({elements.Kinds.NumberOf(select, column)}, {Zero})";

        /// <summary>
        /// Rounds half to even as the number is written: the quotient is the very double that a written tie reads as.
        /// </summary>
        private string UnitsOf(NumberColumn column)
        {
            string count = select.Let(AmountOf(column));
            if (!elements.HasFractions)
                return count;
            string scale = dialect.Literal(layout.UnitsPerElement);
            string below = select.Let($"floor({count} * {scale})");
            string tie = select.Let($"({below} + {dialect.Literal(0.5)}) / {scale}");
            return select.Let(
                $"{below} + CASE WHEN {count} > {tie} THEN {dialect.Literal(1)} WHEN {count} = {tie} THEN "
                    + $"{below} - 2 * floor({below} / 2) ELSE {Zero} END"
            );
        }
    }
}
