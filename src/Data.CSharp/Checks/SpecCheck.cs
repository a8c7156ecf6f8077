namespace FairCoverage.Data;

/// <summary>Finds what is wrong with a description of the data before any of it is read.</summary>
internal static class SpecCheck
{
    public static void Check(ElementsSpec elements, SetsSpec sets, CostsSpec? costs)
    {
        var faults = new Faults();
        ColorSpecCheck.Check(elements, faults);
        faults.Refuse(
            elements.Holdout is { Share: not (> 0 and < 1) },
            "elements.holdout",
            "holdout must be above 0 and below 1. To set 30% of the rows aside, write 0.3."
        );
        faults.Refuse(
            elements.Id is null && (elements.MergeRepeatedIds || elements.FurtherId.Count > 0),
            elements.MergeRepeatedIds ? "elements.repeated_ids" : "elements.id",
            "Rows are told apart by their id. Name its column with id."
        );
        faults.Refuse(elements.FetchRows < 1, "elements.fetch_rows", "fetch_rows must be 1 or more.");
        CheckSets(elements, sets, costs, faults);
        CheckConditions(elements, sets, costs, faults);
        CheckQueries(sets, faults);
        if (sets is AnywhereSets)
            CheckAnywhere(elements, sets, faults);
        faults.ThrowIfAny();
    }

    private static void CheckSets(ElementsSpec elements, SetsSpec sets, CostsSpec? costs, Faults faults)
    {
        string reachKey = elements.Coordinates is LatLonColumns ? "sets.km" : "sets.radius";
        faults.Refuse(
            sets is RadiusSets or PolygonSets or AnywhereSets && elements.Coordinates is null,
            "sets.from",
            "These sets need positions. Give lat and lon, or x and y, under [elements]."
        );
        switch (sets)
        {
            case ListSets list:
                faults.Refuse(
                    list.Separator is "",
                    "sets.separator",
                    "The separator is empty. Give the text between two names, such as \";\"."
                );
                CheckNames(list.Names, faults);
                break;
            case ColumnSets columns:
                faults.Refuse(columns.Columns.Count == 0, "sets.columns", "Name at least one column.");
                break;
            case ValueSets values:
                faults.Refuse(
                    values.Columns.Count == 0 || values.Columns.Any(group => group.Count == 0),
                    "sets.columns",
                    "Name at least one column, and one in each group."
                );
                break;
            case PairSets pairs:
                faults.Refuse(
                    (pairs.Distance is null) != (pairs.Within is null),
                    pairs.Within is null ? "sets.distance" : "sets.within",
                    "Give both distance and within, or neither."
                );
                faults.Refuse(
                    pairs.Within is < 0 or double.NaN,
                    "sets.within",
                    "within must be a number of 0 or more."
                );
                break;
            case RadiusSets radius:
                faults.Refuse(
                    !(radius.Radius >= 0 && radius.Radius <= Limits.Amount),
                    reachKey,
                    "The reach must be a number from 0 to 1e18."
                );
                faults.Refuse(
                    elements.Coordinates is { } own && own.Metric != radius.Coordinates.Metric,
                    "sets.from",
                    "The sites and the elements need the same coordinates: lat and lon, x and y, or x, y and z."
                );
                break;
            case PolygonSets:
                faults.Refuse(
                    elements.Coordinates is XyzColumns { Z: not null },
                    "elements.z",
                    "Polygons are flat. Remove z."
                );
                break;
            case AnywhereSets anywhere:
                faults.Refuse(
                    !(anywhere.Radius > 0 && anywhere.Radius <= Limits.Amount),
                    reachKey,
                    "The reach must be a number above 0, up to 1e18."
                );
                faults.Refuse(
                    costs is not null,
                    "sets.costs",
                    "Balls that may be anywhere have no names to give costs to. Remove costs."
                );
                break;
        }
    }

    private static void CheckConditions(ElementsSpec elements, SetsSpec sets, CostsSpec? costs, Faults faults)
    {
        TableSource? ofSets = sets switch
        {
            PairSets pairs => pairs.Table,
            NeighborSets neighbors => neighbors.Table,
            RadiusSets radius => radius.Table,
            PolygonSets polygons => polygons.Table,
            _ => null,
        };
        CheckTable(elements.Table, "elements", hasPartners: false, faults);
        CheckTable(ofSets, "sets", hasPartners: sets is PairSets or NeighborSets, faults);
        CheckTable(costs?.Table, "sets.costs", hasPartners: false, faults);
        CheckTable(sets.Details?.Table, "sets.details", hasPartners: false, faults);
        if (((sets as ColumnSets)?.Yes ?? (sets as ColumnRangeSets)?.Yes)?.Fault is { } fault)
            faults.Refuse(true, "sets.yes", fault);
    }

    private static void CheckTable(TableSource? table, string section, bool hasPartners, Faults faults)
    {
        if (table is null)
            return;
        faults.Check(table.Where, $"{section}.where");
        if (table is SqlTable query)
            CheckEngine(query, section, faults);
        faults.Refuse(
            table.SkipUnmatched && !hasPartners,
            $"{section}.unmatched",
            "unmatched belongs in a join, or beside a table of pairs or edges."
        );
        faults.Refuse(
            table.StripPrefix.Any(each => each.Prefix.Length == 0),
            $"{section}.strip_prefix",
            "A prefix must not be empty."
        );
        foreach ((int index, JoinSpec join) in table.Joins.Index())
        {
            string joined = $"{section}.join.{index + 1}";
            faults.Refuse(join.On.Count == 0, $"{joined}.on", "Name at least one column to join on.");
            CheckTable(join.Table, joined, hasPartners: true, faults);
        }
    }

    // connection_env is never quoted, since a connection string may have been put there by mistake.
    private static void CheckEngine(SqlTable query, string section, Faults faults)
    {
        if (!SqlTable.Engines.Contains(query.Engine))
        {
            faults.Refuse(true, $"{section}.engine", $"engine must be one of {Cells.Words.List(SqlTable.Engines)}.");
            return;
        }

        bool isEmbedded = query.Engine == SqlTable.Embedded;
        string key = $"{section}.connection_env";
        faults.Refuse(
            isEmbedded && query.ConnectionEnv is not null,
            key,
            "DuckDB is embedded, and has no connection. Remove connection_env, or name the engine."
        );
        faults.Refuse(
            !isEmbedded && !SqlTable.IsVariableName(query.ConnectionEnv),
            key,
            "Give connection_env the name of the environment variable that holds the connection string, "
                + "such as WAREHOUSE. A model never holds the string itself."
        );
    }

    private static void CheckNames(IReadOnlyList<string>? names, Faults faults)
    {
        if (names is null)
            return;
        List<string> clean = [.. names.Select(name => Cells.Names.Clean(name))];
        faults.Refuse(
            clean.Count == 0 || clean.Contains(""),
            "sets.names",
            "List at least one name, and none that is empty."
        );
        faults.Refuse(clean.Distinct().Count() < clean.Count, "sets.names", "names has a name twice. Remove one.");
    }

    private static void CheckQueries(SetsSpec sets, Faults faults)
    {
        HashSet<string> keys = [];
        foreach (SetQuery query in sets.Queries)
        {
            faults.Check(query.Where, query.Key);
            faults.Refuse(!keys.Add(query.Key), query.Key, "Two queries have this key.");
            faults.Refuse(
                (query.Where.Count > 0) == (query.Each is not null),
                query.Key,
                "Pick the sets either by conditions or by each value of a column."
            );
            faults.Refuse(
                sets is { Details: null } and not (RadiusSets or PolygonSets or AnywhereSets),
                query.Key,
                "This needs a table with a row for each set. Add details = { file, set } under [sets]."
            );
        }
    }

    private static void CheckAnywhere(ElementsSpec elements, SetsSpec sets, Faults faults)
    {
        void Refuse(bool isUsed, string key, string name) =>
            faults.Refuse(
                isUsed,
                key,
                $"Sites placed anywhere cannot keep {name}. Remove it, or list candidate sites (from = \"radius\")."
            );
        foreach (AttributeSpec attribute in elements.Attributes)
            Refuse(true, $"fairness.by.{attribute.Name}", $"[fairness.by.{attribute.Name}]");
        Refuse(elements.Holdout is not null, "elements.holdout", "holdout");
        Refuse(sets.Details is not null, "sets.details", "details");
        foreach (SetQuery query in sets.Queries)
            Refuse(true, query.Key, query.Key);
    }
}
