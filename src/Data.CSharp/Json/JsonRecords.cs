using System.Text.Json;
using System.Text.RegularExpressions;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Json;

/// <summary>
/// One pass over the objects of a JSON file: one on each line, or as the features of a collection.
/// </summary>
internal sealed partial class JsonRecords(JsonScanner scanner, bool isCollection) : IDisposable
{
    /// <summary>A shape may be far longer than a line of a table.</summary>
    public const int FeatureLength = 64_000_000;

    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true };

    private IEnumerator<ReadOnlyMemory<char>>? texts;
    private JsonDocument? document;

    public JsonScanner Scanner => scanner;

    /// <summary>The line on which the present record starts.</summary>
    public long Line { get; private set; }

    /// <summary>The <c>crs</c> members of the collections so far.</summary>
    public List<JsonElement> Systems { get; } = [];

    private Place Place => scanner.Place with { Line = Line };

    /// <summary>Whether the file's first object is a collection of features, and not itself a record.</summary>
    public static bool IsCollection(JsonScanner scanner, TableRequest request)
    {
        if (scanner.Peek() == '[')
            throw request.Place.Error(
                "The file is a JSON array. Write one object on each line, as with jq -c \".[]\" FILE > data.jsonl.",
                request.Key("file")
            );
        scanner.Expect('{');
        foreach (string name in Members(scanner))
        {
            if (name == "features" && scanner.TryTake('['))
                return scanner.Peek() == '{'
                    && scanner.TakeValue(FeatureLength).Span.Contains("\"geometry\"", StringComparison.Ordinal);
            ReadOnlySpan<char> value = scanner.TakeValue(FeatureLength).Span;
            if (name == "type" && value is "\"FeatureCollection\"")
                return true;
            if (name is "geometryType" or "arcs" || (name == "type" && value is "\"Topology\""))
                throw request.Place.Error(
                    $"The file is {(name == "geometryType" ? "Esri JSON" : "TopoJSON")}. "
                        + $"{Formats.OtherFormats.LayerAdvice}",
                    request.Key("file")
                );
        }

        return false;
    }

    /// <summary>Moves to the next record without parsing it.</summary>
    public bool Next() => (texts ??= (isCollection ? Features() : Objects()).GetEnumerator()).MoveNext();

    /// <summary>The present record, which lasts until another is parsed.</summary>
    public JsonElement Parse()
    {
        document?.Dispose();
        document = Parse(texts!.Current);
        return document.RootElement.ValueKind == JsonValueKind.Object
            ? document.RootElement
            : throw Place.Error("This is not a JSON object. Each row must be one, such as {\"id\": 1}.");
    }

    public void Dispose()
    {
        document?.Dispose();
        texts?.Dispose();
        scanner.Dispose();
    }

    /// <summary>Stops at the value of each member of the object that has been opened.</summary>
    private static IEnumerable<string> Members(JsonScanner scanner)
    {
        while (!scanner.TryTake('}'))
        {
            string name = scanner.TakeValue(Limits.CellLength).Trim('"').ToString();
            scanner.Expect(':');
            yield return name;
            if (!scanner.TryTake(',') && scanner.Peek() != '}')
                scanner.Expect('}');
        }
    }

    [GeneratedRegex("""("(?>[^"\\]+|\\.)*")|-?Infinity|NaN""")]
    private static partial Regex StringOrNonNumber();

    private JsonDocument Parse(ReadOnlyMemory<char> text)
    {
        // Python writes these for a missing or infinite number, though JSON has no such words.
        if (
            text.Span.Contains("NaN", StringComparison.Ordinal)
            || text.Span.Contains("Infinity", StringComparison.Ordinal)
        )
            text = StringOrNonNumber().Replace(text.ToString(), Quoted).AsMemory();
        try
        {
            return JsonDocument.Parse(text, Lenient);
        }
        catch (JsonException error)
        {
            Place place = Place with { Line = Line + error.LineNumber.GetValueOrDefault() };
            throw place.Error($"This is not valid JSON. {error.Message.Split(" LineNumber:")[0]}");
        }

        static string Quoted(Match found) =>
            found.Value switch
            {
                ['"', ..] => found.Value,
                "NaN" => "null",
                _ => $"\"{found.Value}\"",
            };
    }

    private ReadOnlyMemory<char> Take(int mostCharacters)
    {
        scanner.Peek();
        Line = scanner.Line;
        return scanner.TakeValue(mostCharacters);
    }

    private IEnumerable<ReadOnlyMemory<char>> Items()
    {
        scanner.Expect('[');
        while (!scanner.TryTake(']'))
        {
            yield return Take(FeatureLength);
            if (!scanner.TryTake(',') && scanner.Peek() != ']')
                scanner.Expect(']');
        }
    }

    private IEnumerable<ReadOnlyMemory<char>> Objects()
    {
        while (scanner.Peek() != JsonScanner.End)
            yield return Take(Limits.LineLength);
    }

    private IEnumerable<ReadOnlyMemory<char>> Features()
    {
        while (scanner.Peek() != JsonScanner.End)
        {
            scanner.Expect('{');
            foreach (string name in Members(scanner))
            {
                if (name == "features")
                {
                    foreach (ReadOnlyMemory<char> feature in Items())
                        yield return feature;
                }
                else if (Take(FeatureLength) is var value && name == "crs")
                {
                    using JsonDocument system = Parse(value);
                    Systems.Add(system.RootElement.Clone());
                }
            }
        }
    }
}
