using System.Numerics;
using MtEval.Core.Scrambling;

namespace MtEval;

/// <summary>The number of word orders that a method allows for one tree.</summary>
public sealed class OrderCount
{
    private readonly OrderSpace _orders;
    private readonly ScrambleMethod _method;

    internal OrderCount(OrderSpace orders, ScrambleMethod method) => (_orders, _method) = (orders, method);

    /// <summary>The sentence's number, from 1.</summary>
    public int Sentence => _orders.Tree.Sentence;

    /// <summary>The scrambling method.</summary>
    public string Method => _method.ToString();

    /// <summary>The number of acceptable word orders.</summary>
    public BigInteger Orders => _orders.Count;

    /// <summary>The text as written.</summary>
    public string Text => _orders.Tree.Text;
}
