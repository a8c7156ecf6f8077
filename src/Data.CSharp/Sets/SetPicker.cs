using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary>Answers the queries on the sets, from their details and from the sites' own table.</summary>
internal static class SetPicker
{
    public static Dictionary<string, IReadOnlyList<PickedSets>> Pick(SetsSpec spec, Instance instance, Reading reading)
    {
        using DetailTable? details = spec.Details is { } given
            ? new(new TableScan(given.Table, "sets.details", reading), given.Set, [], "sets.details.set", instance)
            : null;
        DetailTable Own(TableSource table, string? id, IReadOnlyList<string> further) =>
            new(new TableScan(table, "sets", reading), id, further, "sets.id", instance) { DefinesSets = true };
        using DetailTable? sites = spec switch
        {
            RadiusSets radius => Own(radius.Table, radius.Id, radius.FurtherId),
            PolygonSets polygons => Own(polygons.Table, polygons.Id, polygons.FurtherId),
            _ => null,
        };
        DetailTable TableWith(string column) =>
            details is not null && (details.Has(column) || sites?.Has(column) != true) ? details : sites!;

        List<Func<IReadOnlyList<PickedSets>>> answers = [];
        foreach (SetQuery query in spec.Queries)
        {
            if (query.Each is { } column)
            {
                DetailTable table = TableWith(column);
                string?[] values = table.Values(column, query.Key);
                answers.Add(() => ByValue(query, values, instance, table.Place, reading));
            }
            else
            {
                string?[][] parts = [.. query.Where.Select(part => TableWith(part.Column).Meeting(part, query.Key))];
                answers.Add(() => [Meeting(query, parts, instance, TableWith(query.Where[0].Column).Place, reading)]);
            }
        }

        details?.Read();
        if (sites is { IsAsked: true })
            sites.Read();
        return spec.Queries.Zip(answers).ToDictionary(pair => pair.First.Key, pair => pair.Second());
    }

    private static PickedSets Meeting(
        SetQuery query,
        string?[][] parts,
        Instance instance,
        Place place,
        Reading reading
    )
    {
        string conditions = string.Join(" and ", query.Where);
        string[] names = [.. instance.SetNames.Where((_, set) => parts.All(part => part[set] is not null))];
        if (names.Length == 0)
            reading.Warn(place, $"No set has {conditions}, so {query.Key} picks none.");
        return new PickedSets($"the sets with {conditions}", names);
    }

    private static PickedSets[] ByValue(
        SetQuery query,
        string?[] values,
        Instance instance,
        Place place,
        Reading reading
    )
    {
        string column = $"column {Words.Quote(query.Each)}";
        string[] without = [.. instance.SetNames.Where((_, set) => values[set] is null)];
        if (without.Length == values.Length)
            throw place.Error($"No set has a value in {column}, so each gives no groups.", query.Key);
        if (without.Length > 0)
            reading.Warn(
                place,
                $"There is no value in {column} for {Words.Count(without.Length, "set")}, "
                    + $"which {query.Key} then does not limit: {Words.List(without)}."
            );
        return
        [
            .. Enumerable
                .Range(0, values.Length)
                .Where(set => values[set] is not null)
                .GroupBy(set => Names.Folded(MissingValues.WithoutZeroDecimals(values[set])))
                .Select(group => new PickedSets(
                    $"the sets with {query.Each} = {Words.Quote(values[group.First()])}",
                    [.. group.Select(set => instance.SetNames[set])]
                )),
        ];
    }
}
