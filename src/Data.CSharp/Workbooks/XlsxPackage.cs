using System.IO.Compression;
using System.Xml;

namespace FairCoverage.Data.Workbooks;

/// <summary>A part that another refers to.</summary>
/// <param name="Id">What the other calls it.</param>
/// <param name="Kind">The last word of its type, which is the same in Strict and in Transitional Open XML.</param>
/// <param name="Part">Its path in the archive.</param>
internal sealed record Relationship(string? Id, string Kind, string Part);

/// <summary>The XML parts in a zip archive, and how they refer to one another.</summary>
internal sealed class XlsxPackage : IDisposable
{
    private static readonly XmlReaderSettings Settings = new()
    {
        CloseInput = true,
        CheckCharacters = false,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    };

    private readonly ZipArchive archive;
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);

    public XlsxPackage(Stream file)
    {
        archive = new ZipArchive(file, ZipArchiveMode.Read);
        foreach (ZipArchiveEntry entry in archive.Entries)
            parts.TryAdd(Resolve("", entry.FullName), entry);
    }

    public long UnpackedSize => archive.Entries.Sum(entry => entry.Length);

    /// <summary>
    /// Stops the reader at the start of each element below its present one. Callers go by local names, so that
    /// prefixes and the namespaces of Strict Open XML make no difference.
    /// </summary>
    public static IEnumerable<string> Descendants(XmlReader xml)
    {
        int depth = xml.Depth;
        bool hasContent = !xml.IsEmptyElement;
        while (hasContent && xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
                yield return xml.LocalName;
        }
    }

    public static bool IsTrue(string? flag) =>
        flag.AsSpan().Trim() is var word && (word is "1" || word.Equals("true", StringComparison.OrdinalIgnoreCase));

    public bool Has(string part) => parts.ContainsKey(part);

    /// <summary>A reader at the part's root element.</summary>
    public XmlReader Open(string part)
    {
        if (!parts.TryGetValue(part, out ZipArchiveEntry? entry))
            throw new InvalidDataException($"Its part {part} is missing.");
        var xml = XmlReader.Create(entry.Open(), Settings);
        xml.MoveToContent();
        return xml;
    }

    /// <summary>The parts that a part refers to, or with "" those that the archive itself does.</summary>
    public List<Relationship> RelationshipsOf(string part)
    {
        string folder = part[..(part.LastIndexOf('/') + 1)];
        string list = $"{folder}_rels/{part[folder.Length..]}.rels";
        List<Relationship> found = [];
        if (!Has(list))
            return found;
        using XmlReader xml = Open(list);
        foreach (string _ in Descendants(xml))
        {
            if (xml["Type"] is { } type && xml["Target"] is { } target)
                found.Add(new Relationship(xml["Id"], type[(type.LastIndexOf('/') + 1)..], Resolve(folder, target)));
        }

        return found;
    }

    public void Dispose() => archive.Dispose();

    private static string Resolve(string folder, string target)
    {
        target = Uri.UnescapeDataString(target).Replace('\\', '/');
        List<string> steps = [];
        foreach (string step in (target.StartsWith('/') ? target : folder + target).Split('/'))
        {
            if (step == ".." && steps.Count > 0)
                steps.RemoveAt(steps.Count - 1);
            else if (step is not ("" or "." or ".."))
                steps.Add(step);
        }

        return string.Join('/', steps);
    }
}
