using System.Globalization;
using System.Text;

namespace FairCoverage.Engine.Formulations;

/// <summary>
/// What LP and MPS files share: numbers that read back exactly, and comments that hold the user's names.
/// </summary>
internal static class FileText
{
    /// <summary>Some readers fail on long lines, even in comments.</summary>
    private const int CommentWidth = 120;

    public static string Number(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    /// <summary>
    /// The notes, and each set's variable with its name as a JSON string. A long name goes on in further strings.
    /// </summary>
    public static void WriteComments(LinearProgram program, TextWriter writer, char mark)
    {
        writer.Write($"{mark} FairCoverage, formulation {program}\n");
        foreach (string piece in program.Notes.SelectMany(Escaped))
            writer.Write($"{mark} {piece}\n");
        foreach (LpVariable variable in program.Variables)
        {
            if (variable.Set is null)
                continue;
            foreach (string piece in Escaped(variable.Set))
                writer.Write($"{mark} {variable.Name} = \"{piece}\"\n");
        }
    }

    private static IEnumerable<string> Escaped(string text)
    {
        var piece = new StringBuilder();
        foreach (char letter in text)
        {
            if (piece.Length >= CommentWidth && !char.IsLowSurrogate(letter))
            {
                yield return piece.ToString();
                piece.Clear();
            }

            if (letter is >= ' ' and <= '~' and not ('"' or '\\'))
                piece.Append(letter);
            else
                piece.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}");
        }

        yield return piece.ToString();
    }
}
