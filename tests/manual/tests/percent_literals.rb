# Prints a line for each file of Ruby's library: its path, a tab, and the start and end byte of each
# percent literal whose opener the recipe knows.

require "ripper"

OPENER = %r{\A%[qw]?[!/|^~'(]\z}

#: (String) -> Array[Integer]
def bounds(source)
  offset = 0
  line_starts = source.lines.map { |line| (offset += line.bytesize) - line.bytesize }
  start = nil
  Ripper.lex(source).flat_map do |(line, column), kind, text|
    at = line_starts[line - 1] + column
    found = start && kind == :on_tstring_end ? [start, at + text.bytesize] : []
    # The recipe knows no interpolation.
    start = nil if %i[on_tstring_end on_embexpr_beg].include?(kind)
    start = at if %i[on_tstring_beg on_qwords_beg].include?(kind) && text.match?(OPENER)
    found
  end
end

Dir.glob("#{RbConfig::CONFIG["rubylibprefix"]}/**/*.rb").each do |path|
  source = File.read(path, encoding: "UTF-8")
  next unless source.valid_encoding? && source.match?(%r{%[qw]?[!/|^~'(]})

  puts "#{path}\t#{bounds(source).join(" ")}"
end
