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
            sets is RadiusSets or AnywhereSets && elements.Coordinates is null,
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
            _ => null,
        };
        faults.Check(elements.Table.Where, "elements.where");
        faults.Check(ofSets?.Where ?? [], "sets.where");
        faults.Check(costs?.Table.Where ?? [], "sets.costs.where");
        faults.Check(sets.Details?.Table.Where ?? [], "sets.details.where");
        if (((sets as ColumnSets)?.Yes ?? (sets as ColumnRangeSets)?.Yes)?.Fault is { } fault)
            faults.Refuse(true, "sets.yes", fault);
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
                sets is { Details: null } and not (RadiusSets or AnywhereSets),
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
