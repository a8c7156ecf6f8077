using System.Text.Json;
using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Engines;

/// <summary>PostgreSQL's SQL, from version 12. A table of numbers is a JSON object.</summary>
internal sealed class PostgreSqlDialect : Dialect
{
    protected override string Fence => " OFFSET 0";

    public override SqlColumn Column(int position, string name, string type)
    {
        ValueKind kind = type.Split('(', '[')[0] switch
        {
            "smallint" or "integer" or "bigint" => ValueKind.Whole,
            "real" => ValueKind.ShortReal,
            "double precision" or "numeric" => ValueKind.Real,
            "timestamp without time zone" => ValueKind.Moment,
            _ => ValueKind.Text,
        };
        return new SqlColumn(name, PositionName(position), kind, type.EndsWith(']'));
    }

    // As a subquery, it is decoded once and not for each row.
    public override string Literal(string text) => $"(SELECT {Decoded(text)})";

    public override string ToReal(string number) => $"CAST({number} AS DOUBLE PRECISION)";

    // A column's own collation might take two spellings for one.
    public override string ToText(string value) => $"(coalesce(CAST({value} AS TEXT), '') COLLATE \"C\")";

    public override string WideHash(IEnumerable<string> values) =>
        $"(hashtextextended(CAST(ROW({string.Join(", ", values)}) AS TEXT), 0) & {long.MaxValue})";

    public override string Lookup(string text, IReadOnlyDictionary<string, long> numbers) =>
        $"coalesce({NumberOf(text, numbers)}, 0)";

    public override string SumOfDistinct(string list, IReadOnlyDictionary<string, long> numbers) =>
        $"(SELECT CAST(coalesce(sum(DISTINCT {NumberOf("item", numbers)}), 0) AS BIGINT) FROM unnest({list}) AS item)";

    public override string ToTexts(string array) => $"(CAST({array} AS TEXT[]) COLLATE \"C\")";

    public override string ListOf(IEnumerable<string> items) => $"array_remove(ARRAY[{string.Join(", ", items)}], '')";

    public override string Length(string list) => $"cardinality({list})";

    public override string Distinct(string list) => $"ARRAY(SELECT DISTINCT item FROM unnest({list}) AS item)";

    protected override string Matches(string text, string pattern) => $"{text} ~ '{pattern}'";

    private static string Decoded(string text) => $"convert_from(decode('{Hex(text)}', 'hex'), 'UTF8')";

    private static string NumberOf(string text, IReadOnlyDictionary<string, long> numbers) =>
        $"CAST((SELECT CAST({Decoded(JsonSerializer.Serialize(numbers))} AS JSONB)) -> {text} AS BIGINT)";
}
