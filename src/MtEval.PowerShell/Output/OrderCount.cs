using System.Numerics;
using MtEval.Core.Scrambling;

namespace MtEval;

/// <summary>The number of word orders that a method allows for one tree.</summary>
public sealed class OrderCount
{
    private readonly OrderSpace _orders;
    private readonly ScrambleMethod _method;

    internal OrderCount(OrderSpace orders, ScrambleMethod method) => (_orders, _method) = (orders, method);

    public int Sentence => _orders.Tree.Sentence;

    public string Method => _method.ToString();

    public BigInteger Orders => _orders.Count;

    public string Text => _orders.Tree.Text;
}
