using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text.Unicode;
using FairCoverage.Data.Tables;
using ParquetSharp;

namespace FairCoverage.Data.Parquet;

/// <summary>Gives a column's stored numbers and bytes the meaning of its logical type.</summary>
internal static class ParquetValues
{
    private const int JulianDayOfEpoch = 2_440_588;

    private delegate CellKind AppendBytes(CellBlock block, ReadOnlySpan<byte> bytes);

    public static ParquetColumn Open(ColumnReader reader)
    {
        using LogicalType type = reader.ColumnDescriptor.LogicalType;
        switch (reader)
        {
            case ColumnReader<bool> flags:
                return new ParquetColumn<bool>(flags, (block, flag) => block.AppendText(flag ? "true" : "false"));
            case ColumnReader<int> numbers when type is IntLogicalType { IsSigned: false }:
                return new ParquetColumn<int>(numbers, (block, number) => block.AppendNumber((long)(uint)number));
            case ColumnReader<int> numbers:
                Func<CellBlock, long, CellKind> appendWhole = ForWholeNumbers(type);
                return new ParquetColumn<int>(numbers, (block, number) => appendWhole(block, number));
            case ColumnReader<long> numbers:
                return new ParquetColumn<long>(numbers, ForWholeNumbers(type));
            case ColumnReader<Int96> times:
                return new ParquetColumn<Int96>(times, (block, time) => block.AppendValue(ToDateTime(time)));
            case ColumnReader<float> numbers:
                return new ParquetColumn<float>(numbers, (block, number) => block.AppendValue(number));
            case ColumnReader<double> numbers:
                return new ParquetColumn<double>(numbers, (block, number) => block.AppendNumber(number));
            case ColumnReader<ByteArray> arrays:
                AppendBytes append = ForBytes(type);
                return new ParquetColumn<ByteArray>(arrays, (block, array) =>
                    append(block, BytesAt(array.Pointer, array.Length))
                );
            default:
                AppendBytes appendFixed = ForBytes(type);
                int length = reader.ColumnDescriptor.TypeLength;
                return new ParquetColumn<FixedLenByteArray>((ColumnReader<FixedLenByteArray>)reader, (block, array) =>
                    appendFixed(block, BytesAt(array.Pointer, length))
                );
        }
    }

    private static Func<CellBlock, long, CellKind> ForWholeNumbers(LogicalType type) =>
        type switch
        {
            IntLogicalType { IsSigned: false } => (block, number) => block.AppendValue((ulong)number),
            DecimalLogicalType { Scale: var scale } => (block, digits) => AppendDecimal(block, digits, scale),
            DateLogicalType => (block, days) => block.AppendValue(DateTime.UnixEpoch.AddDays(days)),
            TimeLogicalType { TimeUnit: var unit } => (block, time) => block.AppendValue(TimeOfDay(Ticks(time, unit))),
            TimestampLogicalType { TimeUnit: var unit } => (block, time) =>
                block.AppendValue(DateTime.UnixEpoch.AddTicks(Ticks(time, unit))),
            _ => (block, number) => block.AppendNumber(number),
        };

    private static AppendBytes ForBytes(LogicalType type) =>
        type switch
        {
            StringLogicalType or EnumLogicalType or JsonLogicalType => (block, bytes) => block.AppendUtf8(bytes),
            DecimalLogicalType { Scale: var scale } => (block, bytes) =>
                AppendDecimal(block, new BigInteger(bytes, isBigEndian: true), scale),
            Float16LogicalType => (block, bytes) =>
                block.AppendNumber((double)BinaryPrimitives.ReadHalfLittleEndian(bytes)),
            UuidLogicalType => (block, bytes) => block.AppendValue(new Guid(bytes, bigEndian: true)),
            IntervalLogicalType => AppendInterval,

            // Hive and Impala write text as bytes with no annotation.
            _ => (block, bytes) => Utf8.IsValid(bytes) ? block.AppendUtf8(bytes) : block.AppendValue(bytes.ToArray()),
        };

    private static unsafe ReadOnlySpan<byte> BytesAt(nint start, int length) => new((void*)start, length);

    // Written from the digits, since a decimal may have more of them than any number type of .NET.
    private static CellKind AppendDecimal(CellBlock block, BigInteger unscaled, int scale)
    {
        if (scale > Limits.CellLength)
            throw new InvalidDataException("Its decimals have too many places.");
        ReadOnlySpan<char> digits = BigInteger
            .Abs(unscaled)
            .ToString(CultureInfo.InvariantCulture)
            .PadLeft(scale + 1, '0');
        if (unscaled.Sign < 0)
            block.Append("-");
        block.Append(digits[..^scale]);
        if (digits[^scale..].TrimEnd('0') is { IsEmpty: false } fraction)
        {
            block.Append(".");
            block.Append(fraction);
        }

        return CellKind.Number;
    }

    private static CellKind AppendInterval(CellBlock block, ReadOnlySpan<byte> bytes)
    {
        uint months = BinaryPrimitives.ReadUInt32LittleEndian(bytes);
        uint days = BinaryPrimitives.ReadUInt32LittleEndian(bytes[4..]);
        uint milliseconds = BinaryPrimitives.ReadUInt32LittleEndian(bytes[8..]);
        return block.AppendText(FormattableString.Invariant($"{months}m {days}d {milliseconds}ms"));
    }

    private static long Ticks(long time, TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Millis => checked(time * TimeSpan.TicksPerMillisecond),
            TimeUnit.Micros => checked(time * TimeSpan.TicksPerMicrosecond),
            _ => time / TimeSpan.NanosecondsPerTick,
        };

    // SQL allows 24:00:00.
    private static object TimeOfDay(long ticks) => ticks == TimeSpan.TicksPerDay ? "24:00:00" : new TimeOnly(ticks);

    // The nanoseconds of the day, and then the Julian day.
    private static DateTime ToDateTime(Int96 time)
    {
        long nanoseconds = ((long)time.B << 32) | (uint)time.A;
        return DateTime.UnixEpoch.AddDays((long)time.C - JulianDayOfEpoch).AddTicks(Ticks(nanoseconds, TimeUnit.Nanos));
    }
}
