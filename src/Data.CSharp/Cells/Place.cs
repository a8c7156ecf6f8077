namespace FairCoverage.Data.Cells;

/// <summary>A line of a file, or the file as a whole.</summary>
internal readonly record struct Place(string File, long? Line = null)
{
    public InputException Error(string message, string? key = null) => new(new InputError(File, Line, message, key));

    public InputException PastLimit(long limit, string what, string advice, string? key = null) =>
        Error($"This is past the limit of {Words.Number(limit)} {what}. {advice}", key);

    public override string ToString() => Line is null ? File : $"{File}:{Line}";
}
