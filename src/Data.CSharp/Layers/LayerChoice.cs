using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Layers;

/// <summary>Picks one layer of a file that may hold several.</summary>
internal static class LayerChoice
{
    /// <summary>The layer that the model names, or else the only one.</summary>
    public static string Among(List<string> layers, TableRequest request)
    {
        string? stated = request.File.Layer;
        if (stated is null && layers.Count == 1)
            return layers[0];
        if (stated is not null)
        {
            string? found = layers.Find(name => name == stated)
                ?? layers.Find(name => Names.Folded(name) == Names.Folded(stated));
            if (found is not null)
                return found;
        }

        string what = stated is null
            ? $"The file has {Words.Count(layers.Count, "layer")}."
            : $"The file has no layer {Words.Quote(stated)}.{Spelling.Hint(stated, layers)}";
        var error = new InputError(
            request.File.Path,
            null,
            $"{what} Set layer to one of {Words.List(layers)}.",
            request.Key("layer")
        );
        throw new InputException(error) { Layers = layers };
    }
}
