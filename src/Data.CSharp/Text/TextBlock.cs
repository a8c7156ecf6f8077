using System.Buffers;
using System.Text;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;
using nietras.SeparatedValues;

namespace FairCoverage.Data.Text;

/// <summary>Whole rows of delimited text in a pooled buffer, split into cells by Sep.</summary>
internal sealed class TextBlock(char[] buffer, int length, Dialect dialect, string file, long firstLine) : RowBlock
{
    public override RowCursor Open()
    {
        var options = new SepReaderOptions(new Sep(dialect.Delimiter))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableFastFloat = true,
        };
        bool hasQuotes = buffer.AsSpan(0, length).ContainsAny('"', RowEnds.LiteralQuote);
        SepReader reader = options.From(new BufferReader(buffer.AsMemory(0, length)));
        return new Cursor(reader, hasQuotes, dialect.HasBackslashEscapes, file, firstLine);
    }

    public override void Release() => ArrayPool<char>.Shared.Return(buffer);

    private sealed class Cursor(SepReader reader, bool hasQuotes, bool hasEscapes, string file, long firstLine)
        : RowCursor
    {
        private int width;
        private int linesBefore;
        private int linesThrough;

        public override string File => file;

        public override long Line => firstLine + linesBefore;

        public override long NextLine => firstLine + linesThrough;

        public override int Width => width;

        public override bool MayHaveLongCell => reader.Current.Span.Length > Limits.CellLength;

        public override bool Next()
        {
            if (!reader.MoveNext())
                return false;
            width = reader.Current.ColCount;

            // Sep's LineNumberFrom is too high for the first row of a text with no header.
            linesBefore = linesThrough;
            linesThrough = reader.Current.LineNumberToExcl - 1;
            return true;
        }

        public override ReadOnlySpan<char> Padded(int column)
        {
            if (column >= width)
                return [];
            ReadOnlySpan<char> cell = reader.Current[column].Span;
            return hasQuotes ? Unquote(cell) : cell;
        }

        public override void Dispose()
        {
            reader.Dispose();
            base.Dispose();
        }

        private static string Unescape(ReadOnlySpan<char> quoted)
        {
            var text = new StringBuilder(quoted.Length);
            for (int at = 0; at < quoted.Length; at++)
            {
                if (quoted[at..] is ['\\', '\\' or RowEnds.LiteralQuote, ..])
                    at++;
                text.Append(quoted[at] == RowEnds.LiteralQuote ? '"' : quoted[at]);
            }

            return text.ToString();
        }

        private ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell)
        {
            if (Names.Trim(cell) is ['"', .. var inner, '"'])
            {
                if (hasEscapes && inner.Contains('\\'))
                    return Unescape(inner);
                cell = inner;
            }

            if (!cell.ContainsAny('"', RowEnds.LiteralQuote))
                return cell;

            // ="007" is how exports keep a spreadsheet from dropping the zeros.
            ReadOnlySpan<char> text = cell.ToString().Replace("\"\"", "\"").Replace(RowEnds.LiteralQuote, '"');
            return text is ['=', '"', .. var guarded, '"'] && !guarded.Contains('"') ? guarded : text;
        }
    }

    private sealed class BufferReader(ReadOnlyMemory<char> rest) : TextReader
    {
        public override int Read(Span<char> buffer)
        {
            int length = Math.Min(buffer.Length, rest.Length);
            rest.Span[..length].CopyTo(buffer);
            rest = rest[length..];
            return length;
        }

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));
    }
}
