using FairCoverage.Engine;

namespace FairCoverage.Data.Elements;

/// <summary>The elements and their sets, as in <see cref="LoadedData"/>.</summary>
internal sealed record ReadElements(Instance Instance, MapData? Map, double[] WeightSpreads);
