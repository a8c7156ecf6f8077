namespace FairCoverage.Data;

/// <summary>
/// A starter model for a table. It has been loaded, and a selection that keeps its rules has been found.
/// </summary>
/// <param name="Elements">The elements.</param>
/// <param name="Sets">The sets.</param>
/// <param name="Exactly">How many sets to choose.</param>
/// <param name="MaxRatio">A ratio that can be met with the proportions of the population.</param>
/// <param name="Notes">Reasons and alternatives, for comments in the model.</param>
public sealed record Suggestion(
    ElementsSpec Elements,
    SetsSpec Sets,
    int Exactly,
    decimal MaxRatio,
    IReadOnlyList<SuggestionNote> Notes
)
{
    /// <summary>
    /// Those of the notes that tell of a guess, which the user should check before trusting a result.
    /// </summary>
    public IReadOnlyList<SuggestionNote> Doubts { get; init; } = [];

    /// <summary>What was left out, merged or assumed when the model was loaded.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>A comment for a starter model.</summary>
/// <param name="Key">The key that it belongs above, such as "elements.color" or "sets.from".</param>
/// <param name="Text">Plain sentences on one line, with no control characters.</param>
public sealed record SuggestionNote(string Key, string Text);
