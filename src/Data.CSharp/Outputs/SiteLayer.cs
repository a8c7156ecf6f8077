using System.Text.Json;
using FairCoverage.Data.Layers;
using FairCoverage.Engine;

namespace FairCoverage.Data.Outputs;

/// <summary>The chosen sites as GeoJSON, the largest addition first.</summary>
internal static class SiteLayer
{
    /// <summary>Elements that are densities have no map.</summary>
    public static void Write(MapData? map, Problem problem, Evaluation selection, Stream file)
    {
        Balls? balls = problem.Instance.Balls;
        Metric metric = map?.Metric ?? balls!.Metric;
        IReadOnlyDictionary<string, IReadOnlyList<double>> positions = selection.Centers is { } centers
            ? selection.Selected.Zip(centers).ToDictionary()
            : map!.Sites;
        HashSet<string> required = [.. problem.Rules.Require];
        using var features = new FeatureWriter(file, metric, map?.SetSystem ?? CoordinateSystem.Unknown);
        Utf8JsonWriter json = features.Json;
        foreach (Contribution added in problem.Contributions(selection))
        {
            features.StartFeature();
            json.WriteString("set", added.Set);
            json.WriteNumber("adds", added.Value);
            foreach ((string color, decimal count) in problem.Instance.ColorNames.Zip(added.ExactCovered))
                json.WriteNumber($"adds {color}", count);
            json.WriteBoolean("required", required.Contains(added.Set));
            if (problem.Rules.Costs is { } costs)
                json.WriteNumber("cost", costs[added.Set]);
            if (map?.Shapes is { } shapes)
            {
                features.EndFeature(shapes.ShapeOf(added.Set));
                continue;
            }

            json.WriteNumber(
                metric == Metric.Globe ? "km" : "radius",
                balls?.Radius ?? map!.Radius ?? map.Reaches[added.Set]
            );
            features.EndFeature([.. positions[added.Set]]);
        }

        features.Finish();
    }
}
