namespace FairCoverage.Data.Outputs;

/// <summary>The elements as a layer of points.</summary>
internal sealed class CoveredGeoJson(FeatureWriter features) : ICoveredWriter
{
    public void Write(ReadOnlySpan<char> id, bool isCovered, ReadOnlySpan<char> sets, ReadOnlySpan<double> position)
    {
        features.StartFeature();
        features.Json.WriteString("id"u8, id);
        features.Json.WriteBoolean("covered"u8, isCovered);
        features.Json.WriteString("sets"u8, sets);
        features.EndFeature(position);
    }

    public void Finish() => features.Finish();

    public void Dispose() => features.Dispose();
}
