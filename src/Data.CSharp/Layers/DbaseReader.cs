using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Layers;

/// <summary>
/// The attributes of a shapefile. The library's reader converts every field of a row, so one odd value in a column
/// that the model does not use would stop it, and it does not tell when it guesses the encoding.
/// </summary>
internal sealed class DbaseReader
{
    private const int EntrySize = 32;
    private const int NameSize = 11;
    private const int WesternCodePage = 1252;

    private readonly Stream file;
    private readonly TableRequest request;
    private readonly Encoding? encoding;
    private readonly List<Field> fields = [];
    private readonly Occurrences deleted = new();
    private readonly byte[] record;
    private readonly long count;
    private bool isGuessing;

    public DbaseReader(Stream file, string? codePage, TableRequest request)
    {
        this.file = file;
        this.request = request;
        var start = new byte[EntrySize];
        file.ReadExactly(start);
        count = BinaryPrimitives.ReadUInt32LittleEndian(start.AsSpan(4));
        var entries = new byte[BinaryPrimitives.ReadUInt16LittleEndian(start.AsSpan(8)) - EntrySize];
        record = new byte[BinaryPrimitives.ReadUInt16LittleEndian(start.AsSpan(10))];
        encoding = Named(request.File.Encoding ?? codePage) ?? OfDriver(start[29]);
        file.ReadExactly(entries);

        int offset = 1;
        for (Span<byte> entry = entries; entry.Length >= EntrySize && entry[0] != '\r'; entry = entry[EntrySize..])
        {
            Span<byte> name = entry[..NameSize];
            fields.Add(
                new Field(
                    Decode(name.Contains((byte)0) ? name[..name.IndexOf((byte)0)] : name),
                    (char)entry[NameSize],
                    offset,
                    entry[16]
                )
            );
            offset += fields[^1].Length;
        }

        if (offset > record.Length)
            throw new FormatException("The fields of the .dbf file do not fit its rows.");
        if (count > Limits.Rows)
            throw Table.TooManyRows(request.Place);
        if (count * record.Length > file.Length - file.Position)
            throw request.Place.Error("The .dbf file is cut short. Copy or export the layer again.");
    }

    public IEnumerable<string> FieldNames => fields.Select(each => each.Name);

    /// <summary>The number of the present row, from 1.</summary>
    public long Number { get; private set; }

    public bool IsDeleted => record[0] == '*';

    private Place Place => new(request.File.Path, Number);

    public bool Next()
    {
        if (Number == count)
            return false;
        file.ReadExactly(record);
        Number++;
        if (IsDeleted)
            deleted.Note(Place);
        return true;
    }

    public void AddCell(int column, CellBlock block)
    {
        Field field = fields[column];
        ReadOnlySpan<byte> bytes = record.AsSpan(field.Offset, field.Length).Trim(" \0"u8);
        switch (field.Type)
        {
            case 'N' or 'F':
                block.EndCell(AppendNumber(bytes, block));
                break;
            case 'L':
                block.Add(bytes is [var letter] && letter != '?' ? "TtYy1"u8.Contains(letter) : null);
                break;
            case 'D':
                string date = Encoding.Latin1.GetString(bytes);
                block.Add(date.Length == 8 && date != "00000000" ? $"{date[..4]}-{date[4..6]}-{date[6..]}" : null);
                break;
            case 'C':
                AddText(bytes, block);
                break;
            default:
                string message =
                    $"Column {Words.Quote(field.Name)} has the dBASE type {field.Type}, which is not read. "
                    + "Export the layer as a GeoPackage.";
                block.AddFault(new InputError(request.File.Path, null, message));
                break;
        }
    }

    public void Warn()
    {
        deleted.Warn(request.Reading, "row", rows => $"Left out {rows} marked as deleted, starting here.");
        if (isGuessing)
            request.Reading.Warn(
                request.Place,
                "The attributes are not UTF-8 and there is no .cpg file, so they were read as Windows-1252. "
                    + "Set encoding to confirm this, or if names look wrong."
            );
    }

    // Stars stand for no value. A whole number is padded with decimals that an id must not keep.
    private static CellKind AppendNumber(ReadOnlySpan<byte> bytes, CellBlock block)
    {
        if (!bytes.ContainsAnyExcept((byte)'*'))
            return CellKind.Text;
        if (!bytes.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            block.AppendUtf8(bytes);
            return CellKind.Number;
        }

        return double.TryParse(bytes, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? block.AppendNumber(number)
            : block.AppendUtf8(bytes);
    }

    // The drivers for Western text are left out, since many programs write one of them whatever the text is.
    private static Encoding? OfDriver(byte driver)
    {
        int? page = driver switch
        {
            0x01 => 437,
            0x02 => 850,
            0x13 or 0x7B => 932,
            0x4D or 0x7A => 936,
            0x4E or 0x79 => 949,
            0x4F or 0x78 => 950,
            0x50 or 0x7C => 874,
            0x1F or 0x64 => 852,
            0x26 or 0x65 => 866,
            0x7D => 1255,
            0x7E => 1256,
            0xC8 => 1250,
            0xC9 => 1251,
            0xCA => 1254,
            0xCB => 1253,
            0xCC => 1257,
            _ => null,
        };
        return page is null ? null : CodePagesEncodingProvider.Instance.GetEncoding(page.Value);
    }

    // A .cpg file has "UTF-8", "1252", "ANSI 1252", "88591" or a name.
    private Encoding? Named(string? name)
    {
        if (string.IsNullOrEmpty(name) || name.Equals("System", StringComparison.OrdinalIgnoreCase))
            return null;
        string spelled = name.ToUpperInvariant().Replace("ANSI ", "").Replace("OEM ", "").Trim() switch
        {
            "65001" or "UTF 8" => "utf-8",
            ['8', '8', '5', '9', .. var part] => $"iso-8859-{part.TrimStart('-', '_')}",
            var other => other,
        };
        Encoding? numbered = ushort.TryParse(spelled.Replace("CP", ""), CultureInfo.InvariantCulture, out ushort page)
            ? CodePagesEncodingProvider.Instance.GetEncoding(page)
            : null;
        return numbered
            ?? Find(spelled)
            ?? throw request.Place.Error(
                $"There is no encoding {Words.Quote(name)}. "
                    + "Set encoding to a name such as \"utf-8\" or \"windows-1252\".",
                request.Key("encoding")
            );
    }

    private static Encoding? Find(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name)
                ?? Encoding.GetEncoding(name.Replace("UTF8", "utf-8"));
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private void AddText(ReadOnlySpan<byte> bytes, CellBlock block)
    {
        string text = Decode(bytes);

        // A value that is longer than its field may be cut within its last character.
        if (!text.AsSpan().TrimEnd('\uFFFD').Contains('\uFFFD'))
        {
            block.Add(text);
            return;
        }

        string message =
            $"This row is not {encoding?.WebName ?? "utf-8"} text. "
            + "Set encoding to the one that it has, such as \"windows-1252\".";
        block.AddFault(new InputError(request.File.Path, Number, message, request.Key("encoding")));
    }

    private string Decode(ReadOnlySpan<byte> bytes)
    {
        if (encoding is not null || Utf8.IsValid(bytes))
            return (encoding ?? Encoding.UTF8).GetString(bytes);
        isGuessing = true;
        return CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!.GetString(bytes);
    }

    private sealed record Field(string Name, char Type, int Offset, int Length);
}
