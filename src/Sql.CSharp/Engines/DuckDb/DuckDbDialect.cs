using FairCoverage.Sql.Queries;
using static System.FormattableString;

namespace FairCoverage.Sql.Engines;

/// <summary>DuckDB's SQL, with the lookups of <see cref="DuckDbFunctions"/>.</summary>
internal sealed class DuckDbDialect(DuckDbFunctions functions) : Dialect
{
    public override SqlColumn Column(int position, string name, string type)
    {
        bool isList = type.EndsWith(']');
        ValueKind kind = (isList ? type[..type.LastIndexOf('[')] : type).Split('(')[0] switch
        {
            "FLOAT" => ValueKind.ShortReal,
            "DOUBLE" or "DECIMAL" => ValueKind.Real,
            "TIMESTAMP" or "TIMESTAMP_S" or "TIMESTAMP_MS" or "TIMESTAMP_NS" => ValueKind.Moment,
            "INTEGER" or "UINTEGER" or [.., 'I', 'N', 'T'] => ValueKind.Whole,
            _ => ValueKind.Text,
        };
        return new SqlColumn(name, PositionName(position), kind, isList);
    }

    public override string Literal(string text) => $"decode(from_hex('{Hex(text)}'))";

    public override string ToReal(string number) => $"CAST({number} AS DOUBLE)";

    public override string WideHash(IEnumerable<string> values) =>
        $"CAST(hash(hash({string.Join(", ", values)})) >> 1 AS BIGINT)";

    public override string Hashable(SqlColumn column) =>
        column is { IsList: true, Kind: ValueKind.Text }
            ? $"{DuckDbFunctions.HashList}({ToTexts(column.Sql)})"
            : column.Sql;

    public override string Lookup(string text, IReadOnlyDictionary<string, long> numbers) =>
        Invariant($"{DuckDbFunctions.Lookup}({text}, {functions.Add(numbers)})");

    public override string SumOfDistinct(string list, IReadOnlyDictionary<string, long> numbers) =>
        Invariant($"{DuckDbFunctions.SumOfDistinct}({list}, {functions.Add(numbers)})");

    public override string ToTexts(string array) => $"CAST({array} AS VARCHAR[])";

    public override string ListOf(IEnumerable<string> items) =>
        $"list_filter([{string.Join(", ", items)}], lambda item: item <> '')";

    public override string Length(string list) => $"len({list})";

    public override string Distinct(string list) => $"list_distinct({list})";

    protected override string Matches(string text, string pattern) => $"regexp_matches({text}, '{pattern}')";

    protected override string Parse(string text) => $"TRY_CAST({text} AS DOUBLE)";
}
