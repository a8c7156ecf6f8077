using FairCoverage.Data.Cells;

namespace FairCoverage.Data;

/// <summary>Finds what is wrong with a description of the data before any of it is read.</summary>
internal static class SpecCheck
{
    public static void Check(ElementsSpec elements, SetsSpec sets, CostsSpec? costs)
    {
        List<InputError> errors = [];
        void Refuse(bool isWrong, string key, string message)
        {
            if (isWrong)
                errors.Add(new InputError(null, null, message, key));
        }

        IReadOnlyList<string> counted = elements.ColorCounts;
        Refuse(
            counted.Count > 0 && elements.Color.Count > 0,
            "elements.color_counts",
            "Give color or color_counts, not both."
        );
        Refuse(
            counted.Count > 0 && elements.Count is not null,
            "elements.count",
            "color_counts already says how many elements a row has. Remove count."
        );
        Refuse(
            counted.Count > Limits.Colors,
            "elements.color_counts",
            $"This is past the limit of {Limits.Colors} colors. Sum the smallest groups."
        );
        Refuse(
            counted.DistinctBy(name => Names.Folded(name)).Count() < counted.Count,
            "elements.color_counts",
            "color_counts names a column twice. Remove one."
        );

        string reachKey = elements.Coordinates is LatLonColumns ? "sets.km" : "sets.radius";
        Refuse(
            sets is RadiusSets or AnywhereSets && elements.Coordinates is null,
            "sets.from",
            "These sets need positions. Give lat and lon, or x and y, under [elements]."
        );
        switch (sets)
        {
            case ListSets list:
                Refuse(
                    list.Separator is "",
                    "sets.separator",
                    "The separator is empty. Give the text between two names, such as \";\"."
                );
                break;
            case ColumnSets columns:
                Refuse(columns.Columns.Count == 0, "sets.columns", "Name at least one column.");
                break;
            case ValueSets values:
                Refuse(
                    values.Columns.Count == 0 || values.Columns.Any(group => group.Count == 0),
                    "sets.columns",
                    "Name at least one column, and one in each group."
                );
                break;
            case PairSets pairs:
                Refuse(
                    (pairs.Distance is null) != (pairs.Within is null),
                    pairs.Within is null ? "sets.distance" : "sets.within",
                    "Give both distance and within, or neither."
                );
                Refuse(pairs.Within is < 0 or double.NaN, "sets.within", "within must be a number of 0 or more.");
                break;
            case RadiusSets radius:
                Refuse(
                    !(radius.Radius >= 0 && radius.Radius <= Limits.Amount),
                    reachKey,
                    "The reach must be a number from 0 to 1e18."
                );
                Refuse(
                    elements.Coordinates is { } own && own.Metric != radius.Coordinates.Metric,
                    "sets.from",
                    "The sites and the elements need the same coordinates: lat and lon, x and y, or x, y and z."
                );
                break;
            case AnywhereSets anywhere:
                Refuse(
                    !(anywhere.Radius > 0 && anywhere.Radius <= Limits.Amount),
                    reachKey,
                    "The reach must be a number above 0, up to 1e18."
                );
                Refuse(
                    costs is not null,
                    "sets.costs",
                    "Balls that may be anywhere have no names to give costs to. Remove costs."
                );
                break;
        }

        if (errors.Count > 0)
            throw new InputException(errors);
    }
}
