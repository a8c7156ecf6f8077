namespace FairCoverage.Engine.Exact;

/// <summary>The valid selections that a tree looks for.</summary>
/// <param name="Objective">They are worth this or more.</param>
/// <param name="ListsAll">
/// True for all of them. False for the best, so that each find raises the objective wanted.
/// </param>
/// <param name="Frequency">Their sets' sizes sum to this or more.</param>
internal readonly record struct Wanted(double Objective, bool ListsAll = false, double Frequency = 0);
