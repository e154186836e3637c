using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace MtEval.PropertyTests;

internal sealed record HubRequest(string Path, int From, string? Authorization);

/// <summary>An answer. The connection is dropped after <c>Sent</c> bytes of its body.</summary>
internal sealed record HubAnswer(int Status, string Headers = "", byte[]? Body = null, int Sent = int.MaxValue);

/// <summary>A web server on a free port of the loopback address.</summary>
internal sealed class LoopbackHub : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public LoopbackHub(Func<HubRequest, HubAnswer> answer)
    {
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                using var client = await _listener.AcceptTcpClientAsync();
                Serve(client.GetStream(), answer);
            }
        });
    }

    public string Address => $"http://{_listener.LocalEndpoint}";

    public ConcurrentQueue<HubRequest> Requests { get; } = [];

    public void Dispose() => _listener.Dispose();

    private void Serve(NetworkStream stream, Func<HubRequest, HubAnswer> answer)
    {
        var reader = new StreamReader(stream);
        var lines = new List<string>();
        while (reader.ReadLine() is { Length: > 0 } line)
            lines.Add(line);
        var request = new HubRequest(
            lines[0].Split(' ')[1],
            int.TryParse(After("Range: bytes=")?.TrimEnd('-'), out var from) ? from : 0,
            After("Authorization: ")
        );
        Requests.Enqueue(request);

        var (status, headers, body, sent) = answer(request);
        var head = $"HTTP/1.1 {status} -\r\nConnection: close\r\nContent-Length: {body?.Length ?? 0}\r\n{headers}\r\n";
        stream.Write([.. Encoding.ASCII.GetBytes(head), .. body?.Take(sent) ?? []]);

        string? After(string start) => lines.Find(line => line.StartsWith(start, StringComparison.Ordinal))?[start.Length..];
    }
}
