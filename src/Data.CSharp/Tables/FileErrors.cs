using System.Data.Common;
using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Tables;

/// <summary>Turns the failures of files and of other people's parsers into input errors.</summary>
internal static class FileErrors
{
    public static T Guard<T>(Place place, string key, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (UnauthorizedAccessException)
        {
            throw place.Error("The file may not be read. Check its permissions.", key);
        }
        catch (InvalidDataException)
        {
            throw place.Error("The compressed data is damaged. Copy or download the file again.");
        }
        catch (Exception error) when (error is IOException or DbException)
        {
            throw place.Error($"Reading failed: {error.Message}", key);
        }
    }

    /// <summary>Whether a library failed because its native code is missing or is for another platform.</summary>
    public static bool LacksNativeLibrary(Exception error) =>
        error.GetBaseException() is DllNotFoundException or BadImageFormatException;

    /// <summary>Runs a library's parser, which may throw anything at a damaged file.</summary>
    public static T Parse<T>(Place place, string format, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            throw place.Error(
                $"The file cannot be read as {format}. Save it again, or as CSV. The cause: {error.Message}"
            );
        }
    }

    /// <summary>The same for each step of a parser that yields its results one by one.</summary>
    public static IEnumerable<T> ParseEach<T>(Place place, string format, IEnumerable<T> parsed)
    {
        using IEnumerator<T> steps = parsed.GetEnumerator();
        while (Parse(place, format, steps.MoveNext))
            yield return steps.Current;
    }
}
