namespace FairCoverage.Data;

/// <summary>One thing that is wrong with the data, or with how the model describes it.</summary>
/// <param name="File">
/// The data file, or the name of a <see cref="ReaderTable"/>; null when only the model is at fault.
/// </param>
/// <param name="Line">The line or row in it, counted from 1.</param>
/// <param name="Message">What is wrong and what to change. It may quote the data, control characters included.</param>
/// <param name="Key">The model key to change, such as "elements.color"; null when the fix is in the data.</param>
public sealed record InputError(string? File, long? Line, string Message, string? Key = null)
{
    /// <summary>The error as <c>file:line: message</c>.</summary>
    public override string ToString() =>
        (File ?? Key, Line) switch
        {
            (null, _) => Message,
            (var place, null) => $"{place}: {Message}",
            (var place, var line) => FormattableString.Invariant($"{place}:{line}: {Message}"),
        };
}

/// <summary>The data cannot be read as the model describes it.</summary>
public sealed class InputException : Exception
{
    internal InputException(params IReadOnlyList<InputError> errors)
        : base(string.Join('\n', errors)) => Errors = errors;

    /// <summary>What is wrong: every missing column, or the first few bad rows.</summary>
    public IReadOnlyList<InputError> Errors { get; }

    /// <summary>When a layer must be chosen, those to choose from.</summary>
    internal IReadOnlyList<string> Layers { get; init; } = [];
}
