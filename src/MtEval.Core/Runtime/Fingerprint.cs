using System.Security.Cryptography;
using System.Text;

namespace MtEval.Core.Runtime;

internal static class Fingerprint
{
    /// <summary>A short stand-in, in a signature, for something too long to spell out.</summary>
    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static string Of(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 4);
}
