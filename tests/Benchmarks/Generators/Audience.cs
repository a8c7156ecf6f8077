using FairCoverage.Engine;

namespace FairCoverage.Benchmarks.Generators;

/// <summary>People of four groups, each with 5 to 15 of 10,000 keywords whose popularity follows Zipf's law.</summary>
internal static class Audience
{
    public const string Table = "audience.csv";

    private const int Keywords = 10_000;

    private const string Model = $"[elements]\nfile = \"{Table}\"\n{Question}";

    /// <summary>The model but for its table.</summary>
    public const string Question = """
        id = "user"
        color = "group"

        [sets]
        from = "list"
        column = "keywords"

        [select]
        exactly = 50

        [fairness]
        proportions = "population"
        max_ratio = 1.02
        """;

    private const string FurtherAttributes = """
        [fairness.by.sex]
        proportions = "population"
        max_ratio = 1.01

        [fairness.by.age]
        bins = { young = 18, middle = 35, older = 55 }
        proportions = "population"
        max_ratio = 1.02
        """;

    // Near the edge of what the keywords allow, so that a selection which is fair on a sample seldom is on all.
    private const string SkewedRules = """
        [select]
        exactly = 20

        [fairness]
        proportions = { north = 0.35, east = 0.3, south = 0.22, west = 0.13 }
        max_ratio = 1.05
        """;

    private static readonly string[] Groups = ["north", "east", "south", "west"];
    private static readonly double[] Shares = [0.4, 0.3, 0.2, 0.1];

    // The smaller a group, the less it follows the crowd, so that the most popular keywords reach the groups unequally.
    private static readonly double[] ZipfExponents = [1, 0.95, 0.9, 0.85];

    public static void Write(int people, string folder)
    {
        using (StreamWriter table = Families.NewTable(folder, Table, "user,group,keywords"))
        {
            foreach ((string row, _) in Rows(people))
                table.WriteLine(row);
        }

        Families.WriteModel(folder, NameOf(people), Model);
    }

    /// <summary>
    /// The same people with a sex and an age that go with their keywords, and models for one attribute, for three,
    /// and for proportions that are hard to keep.
    /// </summary>
    public static void WriteWithAttributes(int people, string folder)
    {
        var rng = new Rng(Families.Seed, stream: 1);
        using (StreamWriter table = Families.NewTable(folder, Table, "user,group,keywords,sex,age"))
        {
            foreach ((string row, List<string> liked) in Rows(people))
            {
                bool leansFemale = liked.Count(keyword => keyword[^1] % 2 == 0) * 2 > liked.Count;
                string sex = rng.NextDouble() < (leansFemale ? 0.7 : 0.35) ? "female" : "male";
                table.WriteLine($"{row},{sex},{18 + rng.Next(50) + (15 - liked.Count)}");
            }
        }

        Families.WriteModel(folder, NameOf(people), Model, "one-attribute.toml");
        string skewed = Model.Split("[select]")[0] + SkewedRules;
        Families.WriteModel(folder, NameOf(people), skewed, "skewed.toml");
        Families.WriteModel(folder, NameOf(people), $"{Model}\n\n{FurtherAttributes}", "three-attributes.toml");
    }

    public static string NameOf(int people) => $"Fifty keywords for a synthetic audience of {people:N0}";

    private static IEnumerable<(string Row, List<string> Liked)> Rows(int people) =>
        People(people).Select(each => ($"{each.Id},{each.Group},{string.Join(';', each.Liked)}", each.Liked));

    /// <summary>Each list lasts until the next person.</summary>
    public static IEnumerable<(string Id, string Group, List<string> Liked)> People(int people)
    {
        var rng = new Rng(Families.Seed);
        var groups = new WeightedChoice(Shares);
        WeightedChoice[] tastes = [.. ZipfExponents.Select(exponent => Taste(exponent, rng))];
        string[] names = [.. Enumerable.Range(1, Keywords).Select(rank => $"kw{rank}")];
        List<string> liked = [];
        for (int person = 1; person <= people; person++)
        {
            int group = groups.Draw(rng);
            liked.Clear();
            for (int count = 5 + rng.Next(11); liked.Count < count; )
            {
                string keyword = names[tastes[group].Draw(rng)];
                if (!liked.Contains(keyword))
                    liked.Add(keyword);
            }

            yield return ($"u{person}", Groups[group], liked);
        }
    }

    // A group likes each keyword between a quarter and four times as much as its rank says.
    private static WeightedChoice Taste(double exponent, Rng rng) =>
        new(
            Enumerable
                .Range(1, Keywords)
                .Select(rank => Math.Pow(rank, -exponent) * Math.Pow(4, (2 * rng.NextDouble()) - 1))
        );
}
