using System.Numerics;
using MtEval.Core.Scrambling;

namespace MtEval.PropertyTests;

public class ScramblingLaws
{
    private static readonly ScrambleMethod[] Methods = Enum.GetValues<ScrambleMethod>();

    [Property]
    public void The_count_equals_the_number_of_distinct_orders_listed_and_the_written_one_is_first(Seed seed)
    {
        var tree = NewTree(seed.Random(), projective: false);
        foreach (var space in Methods.Select(method => new OrderSpace(tree, method)))
        {
            string[] sentences = [.. space.Sentences()];
            Assert.Equal(
                (space.Count, sentences.Length, tree.Text),
                (new BigInteger(sentences.Length), sentences.Distinct().Count(), sentences[0])
            );
        }
    }

    [Property]
    public void Post_order_counts_the_product_of_the_factorials_of_child_counts(Seed seed)
    {
        var tree = NewTree(seed.Random(), projective: true, most: 60);
        var expected = tree
            .Children.SelectMany(children => Enumerable.Range(1, children.Length))
            .Aggregate(BigInteger.One, (product, factor) => product * factor);
        Assert.Equal(expected, new OrderSpace(tree, ScrambleMethod.PostOrder).Count);
    }

    [Property]
    public void Each_method_allows_all_that_the_one_before_it_does_and_only_permutations(Seed seed)
    {
        var tree = NewTree(seed.Random(), projective: false);
        var sets = Array.ConvertAll(Methods, method => new OrderSpace(tree, method).Sentences().ToHashSet());
        Assert.Equal([tree.Text], sets[0]);
        Assert.All(sets.Zip(sets.Skip(1)), pair => Assert.Subset(pair.Second, pair.First));
        Assert.All(sets[^1], sentence => Assert.Equal(tree.Text.Split(' ').Order(), sentence.Split(' ').Order()));
    }

    [Property]
    public void A_groups_orders_are_the_permutations_that_cross_no_bar(Seed seed)
    {
        var random = seed.Random();
        var group = new SiblingGroup([
            .. Enumerable
                .Range(0, random.Next(2, 7))
                .Select(node => new Phrase(node, random.Next(2) == 0, random.Next(5) == 0, random.Next(2) == 0)),
        ]);
        var allowed = new SiblingGroup([.. group.Phrases.Select(phrase => new Phrase(phrase.Node))])
            .Orders()
            .Where(order =>
                !order
                    .Where((ahead, at) => order[at..].Any(behind => behind < ahead && group.Phrases[behind].Bars(group.Phrases[ahead])))
                    .Any()
            )
            .Select(order => string.Concat(order))
            .ToHashSet();
        Assert.Equal(allowed, group.Orders().Select(order => string.Concat(order)).ToHashSet());
        Assert.Equal(allowed.Count, group.CountOrders());
        Assert.Subset(
            allowed,
            group
                .Orders()
                .SelectMany(group.Neighbours)
                .Append(group.SortedBy(node => node * seed.Value % 7))
                .Select(order => string.Concat(order))
                .ToHashSet()
        );
    }

    [Property(MaxTest = 60)]
    public void A_score_is_the_best_over_the_orders_so_more_orders_never_lower_it(Seed seed, Sentence noise)
    {
        var (tree, candidate) = NewCase(seed, noise);
        foreach (var name in new[] { "RIBES", "ROUGE-L", "ROUGE-S4", "TER" })
        {
            var sign = Named(name).Sign;
            var scores = Array.ConvertAll(Methods, method => sign * Best(name, method, tree, candidate, Limits.ExhaustiveOrders).Score);
            var searched = Array.ConvertAll(Methods, method => sign * Best(name, method, tree, candidate, exhaustiveOrders: 2).Score);
            Assert.Equal(scores.Order(), scores);
            Assert.Equal(searched.Order(), searched);
            Near(
                new OrderSpace(tree, ScrambleMethod.CaseMarkers).Sentences().Max(order => sign * Score(name, candidate, order)),
                scores[2]
            );
        }
    }

    [Property(MaxTest = 60)]
    public void The_node_search_scores_an_allowed_order_exactly_and_never_below_the_written_one(Seed seed, Sentence noise)
    {
        var (tree, candidate) = NewCase(seed, noise);
        foreach (var method in Methods.Where(method => new OrderSpace(tree, method).Count > 1))
        {
            var (order, score) = Best("RIBES", method, tree, candidate, exhaustiveOrders: 1);
            Assert.False(order.Exhaustive);
            Assert.Contains(order.Text, new OrderSpace(tree, method).Sentences());
            Assert.Equal(Score("RIBES", candidate, order.Text), score);
            Assert.True(score >= Score("RIBES", candidate, tree.Text));
        }
    }

    [Fact]
    public void A_chain_of_a_hundred_thousand_nodes_needs_no_recursion()
    {
        var tree = new ChunkTree(
            1,
            new Location("file"),
            [.. Enumerable.Range(0, 100_000).Select(node => new Chunk(["w"], node == 99_999 ? -1 : node + 1, Roles.None, 1))]
        );
        Assert.Equal([tree.Text], new OrderSpace(tree, ScrambleMethod.PostOrder).Sentences());
    }

    private static (ChosenOrder Order, double Score) Best(
        string name,
        ScrambleMethod method,
        ChunkTree tree,
        string candidate,
        int exhaustiveOrders
    )
    {
        var order = OrderSearch.Best(
            Named(name),
            method,
            Segment.From(1, [new Reference(tree.Text, 0, tree)]),
            [candidate],
            default,
            exhaustiveOrders
        )[0];
        return (order, Named(name).Score(order.Counts.AsSpan()));
    }

    private static (ChunkTree, string Candidate) NewCase(Seed seed, Sentence noise)
    {
        var random = seed.Random();
        var tree = NewTree(random, projective: false);
        string[] chunks = [.. tree.Chunks.Select(chunk => chunk.Text), .. noise.Words.Take(2)];
        random.Shuffle(chunks);
        return (tree, string.Join(' ', chunks));
    }

    /// <summary>Head-final, with distinct words. In a projective tree each node depends on the next one or on one of its heads.</summary>
    private static ChunkTree NewTree(Random random, bool projective, int most = 7)
    {
        var heads = new int[random.Next(1, most + 1)];
        heads[^1] = -1;
        for (var node = heads.Length - 2; node >= 0; node--)
        {
            heads[node] = projective || random.Next(4) > 0 ? node + 1 : random.Next(node + 1, heads.Length);
            while (heads[heads[node]] >= 0 && random.Next(4) > 0)
                heads[node] = heads[heads[node]];
        }
        Roles[] roles =
        [
            Roles.CasePhrase,
            Roles.CasePhrase,
            Roles.CasePhrase | Roles.Accusative,
            Roles.CasePhrase | Roles.Adjective,
            Roles.Verb,
            Roles.Adjective,
            Roles.None,
        ];
        return new ChunkTree(
            1,
            new Location("file"),
            [
                .. heads.Select(
                    (head, node) => new Chunk([$"n{node}", $"p{node}"], head, head < 0 ? Roles.Verb : random.GetItems(roles, 1)[0], 1)
                ),
            ]
        );
    }
}
