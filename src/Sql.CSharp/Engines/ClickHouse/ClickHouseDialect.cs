using System.Text;
using System.Text.RegularExpressions;
using FairCoverage.Sql.Queries;
using static System.FormattableString;

namespace FairCoverage.Sql.Engines;

/// <summary>
/// ClickHouse's SQL, from version 18.16. A pass is one flat query, since shards sum their own rows only when a
/// distributed table stands right after FROM.
/// </summary>
internal sealed partial class ClickHouseDialect : Dialect
{
    private static readonly int[] ExactPowers = [.. Enumerable.Range(0, 23)];

    public override string LeftJoin => "ANY LEFT JOIN";

    public override SqlColumn Column(int position, string name, string type)
    {
        Match parts = TypeParts().Match(type);
        ValueKind kind = parts.Groups["item"].Value switch
        {
            "Int" or "UInt" => ValueKind.Whole,
            "Float" when parts.Groups["bits"].Value == "32" => ValueKind.ShortReal,
            "Float" or "Decimal" => ValueKind.Real,
            "DateTime" => ValueKind.Moment,
            _ => ValueKind.Text,
        };
        return new SqlColumn(name, $"`{Escaped(name, keepsLetters: true)}`", kind, parts.Groups["array"].Success);
    }

    public override Relation RowsOf(QueryText query, int columns) =>
        PlainSelect.SourceOf(query) ?? new Relation(query.Enclosed);

    public override string Literal(string text) => $"'{Escaped(text, keepsLetters: false)}'";

    public override string ToReal(string number) => $"toFloat64({number})";

    public override string ToText(string value) => $"CAST(ifNull(toString({value}), '') AS String)";

    public override string Trim(string text) => Without(text, "^ +| +$");

    public override string Without(string text, string pattern) => $"replaceRegexpAll({text}, '{pattern}', '')";

    public override string BitAnd(string one, string other) => $"bitAnd(toInt64({one}), toInt64({other}))";

    public override string WideHash(IEnumerable<string> values) =>
        $"toInt64(bitShiftRight(cityHash64({string.Join(", ", values)}), 1))";

    public override string Hashable(SqlColumn column) => column.IsList ? ToTexts(column.Sql) : ToText(column.Sql);

    public override string Lookup(string text, IReadOnlyDictionary<string, long> numbers) =>
        $"toInt64({Transform(text, numbers)})";

    public override string Pick(string position, IReadOnlyList<double> numbers) =>
        $"transform({position}, [{string.Join(',', Enumerable.Range(1, numbers.Count))}], "
        + $"[{string.Join(',', numbers.Select(Written))}], 0e0)";

    public override string SumOfDistinct(string list, IReadOnlyDictionary<string, long> numbers) =>
        $"toInt64(arraySum(arrayDistinct(arrayMap(fc_item -> {Transform("fc_item", numbers)}, {list}))))";

    public override string ToTexts(string array) => $"arrayMap(fc_item -> {ToText("fc_item")}, {array})";

    public override string Split(string text, string separator) => $"splitByString({separator}, {text})";

    public override string Join(string list, string separator) => $"arrayStringConcat({list}, {separator})";

    public override string ListOf(IEnumerable<string> items) =>
        $"arrayFilter(fc_item -> notEmpty(fc_item), [{string.Join(", ", items.Select(ToText))}])";

    public override string ListIf(string condition, string list) => $"if({condition}, {list}, emptyArrayString())";

    public override string Append(string list, string item) => $"arrayPushBack({list}, {item})";

    public override string Length(string list) => $"length({list})";

    public override string Distinct(string list) => $"arrayDistinct({list})";

    public override string Unnest(string list) => $"arrayJoin({list})";

    public override string Collect(string text) => $"groupArray({text})";

    public override string Page(long rows, long skipped) => Invariant($"LIMIT {skipped}, {rows}");

    public override string Write(Select select)
    {
        static string Clause(string word, string between, IEnumerable<string> parts) =>
            string.Join(between, parts) is [_, ..] all ? $"\n{word} {all}" : "";
        ILookup<bool, Step> isNamed = select.Steps.ToLookup(step => step.Name is not null);
        IEnumerable<string> conditions = isNamed[false]
            .Select(step => step.Sql)
            .Prepend(select.Source.Condition)
            .OfType<string>();
        return Clause("WITH", ",\n", isNamed[true].Select(step => $"({step.Sql}) AS {step.Name}"))
            + $"\nSELECT {select.Outputs}\nFROM {select.Source.From}"
            + Clause("WHERE", " AND ", conditions.Select(condition => $"({condition})"))
            + GroupBy(select);
    }

    protected override string Matches(string text, string pattern) => $"match({text}, '{pattern}')";

    /// <summary>
    /// ClickHouse's own parser reads 1.36 as 1.3599999999999999, which is on the wrong side of a bin. Whole digits and
    /// a power of ten are both exact, and so their quotient is rounded rightly.
    /// </summary>
    protected override string Parse(string text)
    {
        const string Digits = "toFloat64OrZero(replaceRegexpAll(fc_text, '[eE].*|[.+]', ''))";
        const string Exponent =
            "(toInt32OrZero(extract(fc_text, '[eE][+]?(-?[0-9]+)')) - toInt32(length(extract(fc_text, "
            + "'[.]([0-9]*)'))))";
        string Power(string exponent) =>
            $"transform(greatest({exponent}, 0), [{string.Join(',', ExactPowers)}], "
            + $"[{string.Join(',', ExactPowers.Select(each => $"1e{each}"))}], exp10(greatest({exponent}, 0)))";
        return $"arrayMap(fc_text -> {Digits} * {Power(Exponent)} / {Power($"(0 - {Exponent})")}, [{text}])[1]";
    }

    [GeneratedRegex(@"^(?<array>Array\()?((LowCardinality|Nullable)\()*(?<item>[A-Za-z]*)(?<bits>[0-9]*)")]
    private static partial Regex TypeParts();

    private static string Escaped(string text, bool keepsLetters) =>
        string.Concat(
            Encoding
                .UTF8.GetBytes(text)
                .Select(each =>
                    keepsLetters && char.IsAsciiLetterOrDigit((char)each) ? $"{(char)each}" : $@"\x{each:x2}"
                )
        );

    private string Transform(string text, IReadOnlyDictionary<string, long> numbers) =>
        numbers.Count == 0
            ? $"(0 * length({text}))"
            : $"transform({text}, [{string.Join(',', numbers.Keys.Select(Literal))}], "
                + $"[{string.Join(',', numbers.Values)}], 0)";
}
