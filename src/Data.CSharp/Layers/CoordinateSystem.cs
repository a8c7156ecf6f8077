using System.Globalization;
using System.Text.RegularExpressions;
using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Layers;

/// <summary>What the coordinates of a layer mean, as far as its file says.</summary>
internal sealed partial record CoordinateSystem
{
    private const int Wgs84Code = 4326;
    private const int WebMercatorCode = 3857;

    // Datums that agree with WGS 84 to within a few meters.
    private static readonly int[] ModernCodes =
    [
        Wgs84Code,
        4152,
        4167,
        4171,
        4258,
        4269,
        4283,
        4490,
        4612,
        4617,
        4674,
        4937,
        4979,
        6318,
        6668,
        7844,
    ];

    public static CoordinateSystem Unknown { get; } = new();

    public static CoordinateSystem Wgs84 { get; } =
        new()
        {
            IsGeographic = true,
            Code = Wgs84Code,
            Name = "WGS 84",
        };

    public bool IsGeographic { get; private init; }

    public bool IsProjected { get; private init; }

    public bool IsKnown => IsGeographic || IsProjected;

    /// <summary>Its number in the EPSG registry.</summary>
    public int? Code { get; private init; }

    /// <summary>Its definition as well-known text.</summary>
    public string? Definition { get; private init; }

    public bool IsWebMercator => Code == WebMercatorCode;

    public bool IsNearWgs84 => IsGeographic && (HasModernEllipsoid || ModernCodes.Contains(Code.GetValueOrDefault()));

    /// <summary>The columns that a feature's position adds.</summary>
    public string[] Axes =>
        this switch
        {
            { IsGeographic: true } => ["lat", "lon"],
            { IsProjected: true } => ["x", "y"],
            _ => ["lat", "lon", "x", "y"],
        };

    private string? Name { get; init; }

    /// <summary>The datum's name, with only what all programs spell alike.</summary>
    private string? Datum { get; init; }

    /// <summary>The projection's method and numbers, in a form that all programs agree on.</summary>
    private string? Projection { get; init; }

    private bool HasModernEllipsoid { get; init; }

    /// <summary>From the text of a .prj file or a GeoPackage, in either version of WKT or in Esri's dialect.</summary>
    public static CoordinateSystem FromDefinition(string text, int? code = null)
    {
        WktNode? root = WktNode.Parse(text);
        WktNode? projected = root?.Find("PROJCS", "PROJCRS", "PROJECTEDCRS");
        if ((projected ?? root?.Find("GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS")) is not { } system)
            return Unknown;
        double? axis = system.Find("SPHEROID", "ELLIPSOID")?.Number(1);
        return new CoordinateSystem
        {
            IsGeographic = projected is null,
            IsProjected = projected is not null,
            Code = Usual(code) ?? Usual(StatedCode(system)) ?? CodeFromName(system.Name),
            Name = system.Name,
            Definition = text.Trim(),
            Datum = DatumOf(system),
            Projection = projected is null ? null : ProjectionOf(projected, axis),
            HasModernEllipsoid = axis == 6378137,
        };
    }

    /// <summary>From the <c>crs</c> of a GeoJSON file, which gives only a name.</summary>
    public static CoordinateSystem FromName(string name, bool fitsDegrees)
    {
        if (name.Contains('['))
            return FromDefinition(name);
        if (name.EndsWith("CRS84", StringComparison.OrdinalIgnoreCase))
            return Wgs84;
        if (EpsgName().Match(name) is not { Success: true } match)
            return new CoordinateSystem { IsProjected = !fitsDegrees, Name = name };

        // The registry has both kinds in this range, and only projected systems outside it.
        int code = int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
        bool isGeographic = ModernCodes.Contains(code) || (fitsDegrees && code is >= 4000 and < 11_000);
        return new CoordinateSystem
        {
            IsGeographic = isGeographic,
            IsProjected = !isGeographic,
            Code = Usual(code),
        };
    }

    /// <summary>Null when the files say too little to tell.</summary>
    public bool? IsSameAs(CoordinateSystem other)
    {
        if (!IsKnown || !other.IsKnown)
            return null;
        if (IsProjected != other.IsProjected)
            return false;
        if (Code is not null && other.Code is not null)
            return Code == other.Code;
        if (Definition is null || other.Definition is null)
            return Name is not null && Name == other.Name ? true : null;
        if (Projection != other.Projection)
            return false;
        return Datum == other.Datum ? true : null;
    }

    public override string ToString() =>
        (Name, Code) switch
        {
            (null, null) => "an unknown system",
            (null, _) => $"EPSG:{Code}",
            (_, null) => Words.Quote(Name),
            _ => $"{Words.Quote(Name)} (EPSG:{Code})",
        };

    private static int? Usual(int? code) => code is 900913 or 102100 or 3785 ? WebMercatorCode : code;

    private static int? StatedCode(WktNode system) =>
        system.Children.Find(child => child is { Keyword: "AUTHORITY" or "ID", Name: "EPSG" })?.Number(1) is { } code
            ? (int)code
            : null;

    // A .prj file has no code, but the common systems have fixed names.
    private static int? CodeFromName(string name)
    {
        string plain = Plain(name).Replace("GCS", "");
        if (plain.Contains("WEBMERCATOR") || plain.Contains("PSEUDOMERCATOR"))
            return WebMercatorCode;
        if (UtmName().Match(plain) is { Success: true } utm)
        {
            int zone = int.Parse(utm.Groups["zone"].ValueSpan, CultureInfo.InvariantCulture);
            return (plain[0], plain[^1], zone) switch
            {
                ('W', 'N', _) => 32600 + zone,
                ('W', 'S', _) => 32700 + zone,
                ('N', 'N', <= 23) => 26900 + zone,
                ('E', 'N', >= 28 and <= 37) => 25800 + zone,
                _ => null,
            };
        }

        return plain switch
        {
            "WGS1984" or "WGS84" => Wgs84Code,
            "NORTHAMERICAN1983" or "NAD83" => 4269,
            "ETRS1989" or "ETRS89" => 4258,
            _ => null,
        };
    }

    private static string DatumOf(WktNode system) =>
        Plain(DatumFiller().Replace(system.Find("DATUM", "ENSEMBLE")?.Name ?? "", "")) switch
        {
            "WORLDGEODETICSYSTEM1984" => "WGS1984",
            "EUROPEANTERRESTRIALREFERENCESYSTEM1989" => "ETRS1989",
            var other => other,
        };

    // Programs differ in the names and the order of the parameters, and in whether they repeat one or state a 0.
    private static string ProjectionOf(WktNode system, double? axis)
    {
        const int LettersOfMethod = 6;
        string method = Plain(system.Find("PROJECTION", "METHOD")?.Name ?? "").Replace("GAUSSKRUGER", "TRANSVERSE");
        double? unit = system
            .Children.SelectMany(child => child.Keyword == "AXIS" ? child.Children : [child])
            .FirstOrDefault(child => child.Keyword is "UNIT" or "LENGTHUNIT")
            ?.Number(1);
        IEnumerable<string> numbers = system
            .FindAll("PARAMETER")
            .Select(parameter => parameter.Number(1))
            .Concat([unit, axis])
            .Where(number => number is not (null or 0 or 1))
            .Select(number => number!.Value.ToString("G7", CultureInfo.InvariantCulture));
        return string.Join(
            ' ',
            [string.Concat(method.Take(LettersOfMethod)), .. numbers.Distinct().Order(StringComparer.Ordinal)]
        );
    }

    private static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    [GeneratedRegex(@"EPSG(?:[:/][0-9.]*)?[:/]([0-9]{1,7})$", RegexOptions.IgnoreCase)]
    private static partial Regex EpsgName();

    [GeneratedRegex("^(?:WGS(?:19)?84|NAD(?:19)?83|ETRS(?:19)?89)UTMZONE(?<zone>[0-9]{1,2})[NS]$")]
    private static partial Regex UtmName();

    [GeneratedRegex("^D_|datum|ensemble", RegexOptions.IgnoreCase)]
    private static partial Regex DatumFiller();
}
