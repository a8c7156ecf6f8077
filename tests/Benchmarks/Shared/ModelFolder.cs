using FairCoverage.Engine;

namespace FairCoverage.Benchmarks.Shared;

/// <summary>The models to measure: every .toml file under a folder, or one file.</summary>
internal static class ModelFolder
{
    public static IEnumerable<(string Name, string Path)> List(string folder) =>
        (File.Exists(folder) ? [folder] : Directory.GetFiles(folder, "*.toml", SearchOption.AllDirectories))
            .Select(path => (Name: NameOf(path), Path: path))
            .OrderBy(model => model.Name, StringComparer.Ordinal);

    public static Problem Load(string path)
    {
        var model = ModelModule.load(path);
        if (model.IsError)
            throw new InvalidDataException(string.Join('\n', model.ErrorValue));
        var compiled = CompiledModelModule.ofModel(RunControl.None, model.ResultValue);
        return compiled.IsOk
            ? compiled.ResultValue.Problem
            : throw new InvalidDataException(string.Join('\n', compiled.ErrorValue));
    }

    // The generators call every model "model.toml".
    private static string NameOf(string path) =>
        Path.GetFileNameWithoutExtension(path) is var name and not "model"
            ? name
            : Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path)))!;
}
