using FairCoverage.Data;
using FairCoverage.Data.Formats;
using FairCoverage.Data.Tables;

namespace FairCoverage.Sql.Pushdown;

/// <summary>The keys that cannot be kept while the elements stay in an engine.</summary>
internal static class Refusals
{
    public static IEnumerable<InputError> Of(ElementsSpec elements, SetsSpec sets)
    {
        if (elements.Holdout is not null)
            yield return Refusal("elements.holdout", "holdout", "Leave rows out in the query, and use check on them");
        if (elements.MergeRepeatedIds)
            yield return Refusal("elements.repeated_ids", "repeated_ids", "Group by the id in the query");
        if (OtherFrom(sets) is { } from)
            yield return Refusal("sets.from", $"from = \"{from}\"", "Use list, columns, values or pairs");
        else if (elements.Coordinates is { } position)
            yield return Refusal(position is LatLonColumns ? "elements.lat" : "elements.x", "A position", "Remove it");
        foreach (InputError refusal in OfTable(elements.Table, "elements"))
            yield return refusal;
        if (sets is not PairSets pairs)
            yield break;

        foreach (InputError refusal in OfTable(pairs.Table, "sets"))
            yield return refusal;
        if (elements.Id is null)
            yield return Refusal("elements.id", "Matching pairs by row number", "Name the elements with id");
        if (HomeOf(pairs.Table) != HomeOf(elements.Table))
        {
            yield return Refusal(
                pairs.Table is SqlTable ? "sets.query" : "sets.file",
                "A table of pairs that is elsewhere",
                "Give it as a query with the same engine and connection_env"
            );
        }
    }

    public static InputError Refusal(string key, string what, string advice) =>
        new(
            null,
            null,
            $"{what} is not possible while the elements stay in the SQL engine, as a table does that has more than "
                + $"fetch_rows. {advice}, or raise fetch_rows to read them into memory.",
            key
        );

    private static IEnumerable<InputError> OfTable(TableSource table, string section)
    {
        if (table.Joins.Count > 0)
            yield return Refusal($"{section}.join", "join", "Join in the query");
        if (table.StripPrefix.Count > 0)
            yield return Refusal($"{section}.strip_prefix", "strip_prefix", "Drop the prefix in the query");
        if (table is FileTable { DecimalMark: ',' })
            yield return Refusal($"{section}.decimal", "A decimal comma", "Turn the text into numbers in a query");
    }

    private static string? OtherFrom(SetsSpec sets) =>
        sets switch
        {
            ListSets or ColumnSets or ColumnRangeSets or ValueSets or PairSets => null,
            EndpointSets => "endpoints",
            NeighborSets => "neighbors",
            RadiusSets => "radius",
            PolygonSets => "polygons",
            _ => "anywhere",
        };

    private static (string Engine, string? Connection)? HomeOf(TableSource table)
    {
        if (table is SqlTable query)
            return (query.Engine, query.ConnectionEnv);
        return ParquetParts.Of(table, "sets", new Reading(1, default)) is null ? null : (SqlTable.Embedded, null);
    }
}
