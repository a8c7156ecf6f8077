using FairCoverage.Engine;

namespace FairCoverage.Benchmarks.Generators;

/// <summary>
/// Three colors, and sets that each hold one color. Ten sets of each color are planted so that they cover exactly as
/// many of each, which makes the model feasible at any ratio; the others are random, with sizes that vary widely.
/// </summary>
internal static class Segregated
{
    private const int PlantedPerColor = 10;
    private const int RandomPerColor = 300;
    private const int DrawsPerElement = 3;

    private static readonly string[] Colors = ["red", "green", "blue"];
    private static readonly double[] Shares = [0.5, 0.3, 0.2];

    public static void Write(int elements, string folder)
    {
        var rng = new Rng(Families.Seed);
        var popularity = new WeightedChoice(Enumerable.Range(1, RandomPerColor).Select(rank => 1.0 / (rank + 10)));
        int planted = (int)(elements * Shares[^1] / 2);
        using StreamWriter table = Families.NewTable(folder, "elements.csv", "color,sets");
        for (int color = 0, left = elements; color < Colors.Length; color++)
        {
            string name = Colors[color];
            int size = color == Colors.Length - 1 ? left : (int)(elements * Shares[color]);
            left -= size;
            for (int element = 0; element < size; element++)
            {
                IEnumerable<int> sets = Enumerable
                    .Range(0, DrawsPerElement)
                    .Select(_ => PlantedPerColor + popularity.Draw(rng));
                if (element < planted)
                    sets = sets.Append(element % PlantedPerColor);
                table.WriteLine($"{name},{string.Join(';', sets.Distinct().Select(set => $"{name}{set}"))}");
            }
        }

        Families.WriteModel(
            folder,
            $"Thirty sets of one color each, for {elements:N0} synthetic elements",
            $"""
            [elements]
            file = "elements.csv"
            color = "color"

            [sets]
            from = "list"
            column = "sets"

            [select]
            exactly = {PlantedPerColor * Colors.Length}

            [fairness]
            proportions = "equal"
            max_ratio = 1.05
            """
        );
    }
}
