using System.Globalization;
using FairCoverage.Data.Cells;
using FairCoverage.Engine;

namespace FairCoverage.Data.Starter;

/// <summary>
/// Sets for a table with positions: a site at each row, with a reach that suits how densely the rows lie.
/// </summary>
internal static class ReachGuess
{
    private const int Probes = 31;
    private const int AimedMemberships = 1_000_000;
    private const double AimedShare = 0.02;

    public static IEnumerable<SetGuess> For(TableProfile table)
    {
        if (ElementGuesses.Coordinates(table) is not { } coordinates)
            yield break;
        string?[] names = coordinates is XyzColumns flat
            ? [flat.X, flat.Y, flat.Z]
            : [((LatLonColumns)coordinates).Lat, ((LatLonColumns)coordinates).Lon];
        List<ColumnProfile> axes =
        [
            .. names.OfType<string>().Select(name => table.Columns.Find(column => column.Name == name)!),
        ];
        List<double[]> points = table.Rows.ConvertAll(row =>
            axes.Select(axis => NumberText.ParseEither(row[axis.Index])).ToArray()
        );
        points.RemoveAll(point => !point.All(double.IsFinite));
        if (points.Count == 0)
            yield break;

        double neighbors = table.IsWhole
            ? Math.Min(AimedShare * points.Count, AimedMemberships / points.Count)
            : AimedShare * points.Count;
        double reach = TypicalDistance(
            coordinates.Metric,
            points,
            Math.Min(points.Count - 1, Math.Max(2, (int)neighbors))
        );
        SetGuess guess = table.IsWhole
            ? new SetGuess(
                new RadiusSets(table.Source, ElementGuesses.Id(table)?.Name, coordinates, reach),
                axes,
                "sites at the rows' own positions"
            )
            : new SetGuess(new AnywhereSets(reach), axes, "balls that may be centered anywhere");
        yield return guess with
        {
            Doubt = "The reach is only a guess from the spacing of the rows.",
        };
    }

    /// <summary>A distance above 0, to two digits.</summary>
    public static double Rounded(double distance) =>
        distance > 0
            ? double.Parse(distance.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : 1;

    /// <summary>The median distance from a point to its nth nearest neighbor, to two digits.</summary>
    private static double TypicalDistance(Metric metric, List<double[]> points, int nth)
    {
        double median = Enumerable
            .Range(0, Probes)
            .Select(probe => points[probe * points.Count / Probes])
            .Select(from => points.Select(to => Balls.Distance(metric, from, to)).Order().ElementAt(nth))
            .Order()
            .ElementAt(Probes / 2);
        return Rounded(median);
    }
}
