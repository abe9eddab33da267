<?php

// Prints PHP's own tokens, as peer.rs reads them, for each PHP file under the folders given.

declare(strict_types=1);

/** The kinds of the example, each of which stands for one or more of PHP's. */
function kind(int|string $id, string $text): string
{
    return match ($id) {
        T_INLINE_HTML => 'html',
        T_OPEN_TAG, T_OPEN_TAG_WITH_ECHO => 'open tag',
        T_CLOSE_TAG => 'close tag',
        T_WHITESPACE => 'space',
        T_COMMENT, T_DOC_COMMENT => 'comment',
        T_STRING, T_STRING_VARNAME => 'name',
        T_NAME_QUALIFIED, T_NAME_FULLY_QUALIFIED, T_NAME_RELATIVE => 'qualified name',
        T_VARIABLE => 'variable',
        T_LNUMBER, T_DNUMBER, T_NUM_STRING => 'number',
        T_CONSTANT_ENCAPSED_STRING => 'string',
        '"', 'b"', 'B"', '`' => 'quote',
        T_ENCAPSED_AND_WHITESPACE => 'text',
        T_START_HEREDOC => 'here start',
        T_END_HEREDOC => 'here end',
        T_ARRAY_CAST, T_BOOL_CAST, T_DOUBLE_CAST, T_INT_CAST => 'cast',
        T_OBJECT_CAST, T_STRING_CAST, T_UNSET_CAST => 'cast',
        T_BAD_CHARACTER => 'error',
        default => preg_match('/^[a-z_]/i', $text) === 1 ? 'keyword' : 'operator',
    };
}

function listing(string $source): string
{
    [$line, $start] = ['', 0];
    foreach (token_get_all($source) as $token) {
        [$id, $text] = is_array($token) ? $token : [$token, $token];
        $end = $start + strlen($text);
        $line .= "\t" . kind($id, $text) . "\t$start\t$end";
        $start = $end;
    }
    return $line;
}

/** @return list<string> */
function phpFiles(string $folder): array
{
    $paths = [];
    foreach (new RecursiveIteratorIterator(new RecursiveDirectoryIterator($folder)) as $file) {
        if (!$file->isLink() && $file->isFile() && $file->getExtension() === 'php') {
            $paths[] = $file->getPathname();
        }
    }
    sort($paths);
    return $paths;
}

foreach (array_merge(...array_map(phpFiles(...), array_slice($argv, 1))) as $path) {
    $source = file_get_contents($path);
    if ($source === false) {
        exit(1);
    }
    if (preg_match('//u', $source) === 1) {
        echo $path, listing($source), "\n";
    } else {
        fwrite(STDERR, "left out, since it is not UTF-8: $path\n");
    }
}
