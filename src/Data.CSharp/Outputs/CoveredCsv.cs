using System.Buffers;
using System.Text;

namespace FairCoverage.Data.Outputs;

/// <summary>The elements as CSV, in which a spreadsheet sees names as text.</summary>
internal sealed class CoveredCsv : ICoveredWriter
{
    private const int BufferSize = 1 << 16;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\t\r\n");

    private readonly StreamWriter text;

    public CoveredCsv(Stream file, IEnumerable<string> chosen)
    {
        // Excel reads a file as UTF-8 only if it has a byte order mark.
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: !chosen.All(name => Ascii.IsValid(name)));
        text = new StreamWriter(file, encoding, BufferSize, leaveOpen: true);
        text.Write("id,covered,sets\n");
    }

    public void Write(ReadOnlySpan<char> id, bool isCovered, ReadOnlySpan<char> sets, ReadOnlySpan<double> position)
    {
        WriteCell(id);
        text.Write(isCovered ? ",true," : ",false,");
        WriteCell(sets);
        text.Write('\n');
    }

    public void Finish() => text.Flush();

    public void Dispose() => text.Dispose();

    // A negative whole number is no formula, and hashed ids are often such numbers.
    private static bool IsNegativeWhole(ReadOnlySpan<char> cell) =>
        cell.TrimStart(' ') is ['-', .. var digits] && !digits.IsEmpty && !digits.ContainsAnyExceptInRange('0', '9');

    private void WriteCell(ReadOnlySpan<char> cell)
    {
        if (SpreadsheetFormula.Starts(cell) && !IsNegativeWhole(cell))
            cell = $"'{cell}";

        // Where the semicolon is the delimiter, a spreadsheet would take a later name for a cell of its own.
        if (
            cell.ContainsAny(NeedQuotes) || (cell.Contains(';') && cell.ContainsAny(SpreadsheetFormula.FirstCharacters))
        )
        {
            cell = $"\"{cell.ToString().Replace("\"", "\"\"")}\"";
        }
        text.Write(cell);
    }
}
