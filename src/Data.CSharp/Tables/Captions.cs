using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Tables;

/// <summary>
/// The rows right below a header that describe its columns further, with labels, questions or import ids.
/// </summary>
/// <param name="Rows">Those that surely do, and are left out.</param>
/// <param name="Reason">What they are, to follow "below the header, ".</param>
/// <param name="Doubtful">A first row that may be one, and is read.</param>
internal sealed record Captions(List<HeadRow> Rows, string Reason, HeadRow? Doubtful = null)
{
    private const int MostRows = 2;

    public static Captions None => new([], "");

    public static Captions? OfQualtrics(List<HeadRow> below) =>
        below.FindIndex(HasImportIds) is >= 0 and < MostRows and int importIds
            ? new Captions(below[..(importIds + 1)], "where Qualtrics describes the columns")
            : null;

    public static Captions Find(HeadRow header, List<HeadRow> below, MissingValues missing)
    {
        if (OfQualtrics(below) is { } qualtrics)
            return qualtrics;

        // What the model lists as missing is a value, however much it looks like a label.
        LabelEvidence Weigh(HeadRow row, List<HeadRow> data) =>
            Array.Exists(row.Cells, cell => missing.Lists(cell)) ? default : LabelEvidence.Of(header, row, data);

        const string Labels = "with labels or questions in place of values";
        for (int count = Math.Min(MostRows, below.Count); count > 0; count--)
        {
            List<HeadRow> data = below[count..];
            if (below[..count].TrueForAll(row => IsKnownExport(header, row) || Weigh(row, data).IsSure))
                return new Captions(below[..count], Labels);
        }

        bool isDoubtful = below.Count > 0 && Weigh(below[0], below[1..]).IsNotable;
        return new Captions([], Labels, isDoubtful ? below[0] : null);
    }

    public void Warn(TableRequest request)
    {
        if (Rows.Count > 0)
            request.Reading.Warn(
                new Place(request.File.Path, Rows[0].Line),
                $"Left out {Words.Count(Rows.Count, "row")} below the header, {Reason}. "
                    + "Set first_row to confirm or change this."
            );
        if (Doubtful is not null)
            request.Reading.Warn(
                new Place(request.File.Path, Doubtful.Line),
                "This first row is unlike those below it, but was read as data. "
                    + "If it is a second header, with labels or questions, set header_rows = 2 or first_row."
            );
    }

    // {"ImportId":"QID1"}, or in older exports {'ImportId': 'QID1'}.
    private static bool HasImportIds(HeadRow row) =>
        Array.Exists(row.Cells, cell => cell is ['{', ..] && cell.AsSpan(1).TrimStart(" \"'").StartsWith("ImportId"));

    // The first columns of Qualtrics, SurveyMonkey, the US census and NHGIS, each with its label.
    private static bool IsKnownExport(HeadRow header, HeadRow row)
    {
        bool isBlankUnderId = row.Cells[0].Length == 0 && header.Cells[0].Length > 0;
        bool IsKnownLabel(string name, string label) =>
            (name.ToUpperInvariant(), label.ToUpperInvariant()) switch
            {
                ("V1" or "RESPONSEID", "RESPONSEID" or "RESPONSE ID") or ("STARTDATE", "START DATE") => true,
                (_, "OPEN-ENDED RESPONSE") => true,
                (_, "RESPONSE") => isBlankUnderId,
                ("GEO_ID" or "GEO.ID", "GEOGRAPHY" or "ID") or ("NAME", "GEOGRAPHIC AREA NAME") => true,
                ("GISJOIN", "GIS JOIN MATCH CODE") => true,
                _ => false,
            };
        return header.Cells.Zip(row.Cells, IsKnownLabel).Contains(true) && !row.Cells.SequenceEqual(header.Cells);
    }
}
