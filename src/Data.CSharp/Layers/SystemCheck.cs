using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Layers;

/// <summary>The positions of one table.</summary>
/// <param name="Place">The table.</param>
/// <param name="AreDegrees">Whether the model reads them as latitude and longitude.</param>
/// <param name="System">What their file says of them, which for columns of a plain table is nothing.</param>
internal sealed record Positions(Place Place, bool AreDegrees, CoordinateSystem System);

/// <summary>Makes sure that positions in different systems are never compared in silence.</summary>
internal static class SystemCheck
{
    public static void Compare(Positions elements, Positions sets, Reading reading)
    {
        if (elements.Place == sets.Place && elements.System == sets.System)
            return;
        bool? isSame = elements.System.IsSameAs(sets.System);
        if (isSame == true)
            return;
        string both = $"This table is in {Describe(sets)}, and {elements.Place} in {Describe(elements)}";
        string cure = $"Convert one to the other's system, as with ogr2ogr -t_srs EPSG:{TargetCode(elements, sets)}.";
        if (elements.AreDegrees != sets.AreDegrees || (isSame == false && !sets.AreDegrees))
            throw sets.Place.Error($"{both}, so their positions cannot be compared. {cure}", "sets.file");

        if (sets.AreDegrees)
        {
            if (isSame == false || IsOldDatum(elements.System) || IsOldDatum(sets.System))
            {
                string error =
                    IsOldDatum(elements.System) || IsOldDatum(sets.System) ? "hundreds of meters" : "a few meters";
                reading.Warn(
                    sets.Place,
                    $"{both}. They were compared as they are, which may be off by {error}. {cure}"
                );
            }
        }
        else if (elements.System.IsKnown || sets.System.IsKnown)
        {
            reading.Warn(sets.Place, $"{both}. They were taken to be the same system, which the files do not confirm.");
        }
    }

    /// <summary>For a reach that is a distance in the plane.</summary>
    public static void CheckDistances(Positions positions, Reading reading)
    {
        if (positions.System.IsWebMercator)
            reading.Warn(
                positions.Place,
                "The layer is in Web Mercator, whose unit is a meter only at the equator, "
                    + "and half of one at 60 degrees. "
                    + "For true distances, convert it with ogr2ogr -t_srs EPSG:4326, and give lat, lon and km."
            );
    }

    private static bool IsOldDatum(CoordinateSystem system) => system.IsGeographic && !system.IsNearWgs84;

    private static int TargetCode(Positions elements, Positions sets) =>
        elements.AreDegrees ? 4326 : elements.System.Code ?? sets.System.Code ?? 4326;

    private static string Describe(Positions positions)
    {
        if (positions.System.IsKnown)
            return positions.System.ToString();
        return positions.AreDegrees ? "latitude and longitude" : "x and y of no stated system";
    }
}
