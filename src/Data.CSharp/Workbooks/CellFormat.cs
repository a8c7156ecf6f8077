using System.Globalization;
using ExcelNumberFormat;

namespace FairCoverage.Data.Workbooks;

/// <summary>
/// What a number format says about a cell's meaning: a date, a time, a duration or a code with zeros.
/// </summary>
internal sealed class CellFormat
{
    private const int DaysFrom1900To1904 = 1462;
    private const int LeapDayOf1900 = 60;
    private const int DaysToYear10000 = 2_958_466;

    private static readonly DateTime DayZero = new(1899, 12, 30);

    private readonly string? zeros;
    private readonly bool isDate;
    private readonly bool isDuration;
    private readonly bool showsOnlyTime;

    public CellFormat(string code)
    {
        if (!code.AsSpan().ContainsAnyExcept('0'))
        {
            zeros = code.Length > 1 ? code : null;
            return;
        }

        var format = new NumberFormat(code);
        isDate = format.IsDateTimeFormat;
        isDuration = format.IsTimeSpanFormat;
        string Shown(DateTime day) => format.Format(day, CultureInfo.InvariantCulture);
        showsOnlyTime = isDate && Shown(new DateTime(2001, 1, 1)) == Shown(new DateTime(2002, 2, 2));
    }

    public static CellFormat General { get; } = new("");

    /// <summary>
    /// One of the formats that have a number but no code in the file, those of East Asia and Thailand too.
    /// </summary>
    public static CellFormat BuiltIn(int id) =>
        id switch
        {
            46 or 79 => new CellFormat("[h]:mm:ss"),
            (>= 18 and <= 21) or (>= 32 and <= 35) or 45 or 47 or 55 or 56 or 75 or 76 or 78 or 80 => new("h:mm"),
            (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81) => new("yyyy-mm-dd"),
            _ => General,
        };

    /// <summary>Spreadsheets keep times to the millisecond, and further digits are rounding errors.</summary>
    public static TimeSpan Rounded(TimeSpan time) => TimeSpan.FromMilliseconds(Math.Round(time.TotalMilliseconds));

    /// <summary>The value that a stored number stands for. Dates are counted in days from 1900 or from 1904.</summary>
    public object Interpret(double number, bool countsFrom1904)
    {
        if (!(isDate || isDuration) || !(Math.Abs(number) < DaysToYear10000))
            return Refine(number);
        TimeSpan time = Rounded(TimeSpan.FromDays(number));
        if (isDuration || (showsOnlyTime && number < 0))
            return time;
        if (showsOnlyTime && time.Days == 0)
            return TimeOnly.FromTimeSpan(time);

        // Excel counts a 29 February 1900.
        int missingDays = number is >= 0 and < LeapDayOf1900 ? 1 : 0;
        long ticks = DayZero.AddDays(countsFrom1904 ? DaysFrom1900To1904 : missingDays).Ticks + time.Ticks;
        return ticks >= 0 && ticks <= DateTime.MaxValue.Ticks ? new DateTime(ticks) : number;
    }

    /// <summary>A number or date as the cell shows it.</summary>
    public object Refine(object value) =>
        value switch
        {
            // A postcode is often the number 501, shown as 00501.
            double number when zeros is not null && double.IsInteger(number) => number.ToString(
                zeros,
                CultureInfo.InvariantCulture
            ),
            DateTime time when showsOnlyTime && IsOnDayZero(time) => TimeOnly.FromDateTime(time),
            _ => value,
        };

    private static bool IsOnDayZero(DateTime time) => time is { Year: 1899 } or { Year: 1904, DayOfYear: 1 };
}
