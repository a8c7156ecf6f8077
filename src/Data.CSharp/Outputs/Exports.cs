using FairCoverage.Data.Elements;
using FairCoverage.Data.Outputs;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Sets;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data;

/// <summary>The formats of the list of elements.</summary>
public enum CoveredFormat
{
    /// <summary>Text with commas.</summary>
    Csv,

    /// <summary>Apache Parquet.</summary>
    Parquet,

    /// <summary>A layer of points, for elements with positions.</summary>
    GeoJson,
}

/// <summary>Writes a selection for other programs: as a map layer, and as a list of who is covered.</summary>
public static class Exports
{
    /// <summary>Why <see cref="WriteSites"/> cannot be used; null if it can.</summary>
    public static string? SitesRefusal(LoadedData data)
    {
        ArgumentNullException.ThrowIfNull(data);
        return data.Instance.Balls is not null || data.Map is { HasPolygons: true } or { Sites.Count: > 0 }
            ? null
            : "A layer needs sets with positions, which come from \"radius\", \"polygons\" or \"anywhere\". "
                + "Write the chosen sets as .csv, and join that to a layer of your own.";
    }

    /// <summary>Why <see cref="WriteCovered"/> cannot be used; null if it can.</summary>
    public static string? CoveredRefusal(LoadedData data, CoveredFormat format)
    {
        ArgumentNullException.ThrowIfNull(data);
        if (data.Instance.Remote is { } remote)
            return remote.Refusal("A list of who is covered");
        if (data.Request is null)
            return "These elements were not read from a table, so there are no rows to list.";
        return format == CoveredFormat.GeoJson && data.Map is null
            ? "A layer needs positions. Give lat and lon, or x and y, under [elements], or write .csv or .parquet."
            : null;
    }

    /// <summary>Writes the chosen sites as GeoJSON, each with what it adds and whether it was required.</summary>
    /// <exception cref="ArgumentException">The sets have no positions.</exception>
    public static void WriteSites(LoadedData data, Problem problem, Evaluation selection, Stream file)
    {
        if (SitesRefusal(data) is { } refusal)
            throw new ArgumentException(refusal, nameof(data));
        SiteLayer.Write(data.Map, problem, selection, file);
    }

    /// <summary>
    /// Reads the elements again, and writes for each its id, whether it is covered, and the chosen sets that hold it.
    /// </summary>
    /// <exception cref="ArgumentException">The elements cannot be written in this format.</exception>
    /// <exception cref="InputException">The data is no longer what it was. The file is then not whole.</exception>
    public static void WriteCovered(
        LoadedData data,
        Problem problem,
        Evaluation selection,
        CoveredFormat format,
        Stream file,
        int? threads = null,
        CancellationToken cancellation = default
    )
    {
        if (CoveredRefusal(data, format) is { } refusal)
            throw new ArgumentException(refusal, nameof(format));
        LoadRequest request = data.Request!;
        var reading = new Reading(Math.Max(1, threads ?? Environment.ProcessorCount), cancellation);
        using var scan = new TableScan(request.Elements.Table, "elements", reading);
        var reader = new ElementReader(request.Elements, request.MostDecimals, scan);
        SetSource source = request.NewSource(scan);
        using var opened = source as IDisposable;
        using ICoveredWriter writer = format switch
        {
            CoveredFormat.Csv => new CoveredCsv(file, selection.Selected),
            CoveredFormat.Parquet => CoveredParquet.Open(file),
            _ => new CoveredGeoJson(new FeatureWriter(file, data.Map!.Metric, data.Map.ElementSystem)),
        };
        var covered = new CoveredSource(source, problem, selection, writer);
        reader.Ids.KeepsIds = source is LinkedSource || request.Elements.MergeRepeatedIds;
        reader.Scan(covered);
        covered.WriteRest(reader.Ids);

        // Sums in another order differ in their last digits.
        if (Math.Abs(covered.Objective - selection.Objective) > 1e-8 * selection.Objective)
        {
            throw scan.Place.Error(
                "The data has changed since it was read, and no longer gives this result. Run it again."
            );
        }
        writer.Finish();
    }
}
