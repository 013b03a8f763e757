#include "write/workbook/workbook.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <zip.h>

namespace lightplan::core {
namespace {

using ::testing::HasSubstr;

std::string workbook_part(const std::string& workbook, const char* name) {
  zip_t* archive = zip_open_from_source(
      zip_source_buffer_create(workbook.data(), workbook.size(), 0, nullptr), ZIP_RDONLY, nullptr);
  std::string text(1 << 20, '\0');
  zip_file_t* file = zip_fopen(archive, name, 0);
  text.resize(file == nullptr ? 0 : zip_fread(file, text.data(), text.size()));
  if (file != nullptr) zip_fclose(file);
  zip_discard(archive);
  return text;
}

Sheet sheet_holding(const std::vector<SheetRow>& rows) {
  return {"Parts", {{"Name"}, {.heading = "Cost", .totalled = true}}, [rows](const RowSink& add) {
            for (const SheetRow& row : rows) add(row);
          }};
}

TEST(Workbook, RowsPastTheLimitGoOnInAnotherSheetWithItsOwnHeadingsAndTotal) {
  const std::string book = workbook_bytes({sheet_holding({{"a", 1.0}, {"b", 2.0}, {"c", 40.0}})}, 2);
  EXPECT_THAT(workbook_part(book, "xl/workbook.xml"), HasSubstr("name=\"Parts 2\""));
  EXPECT_THAT(workbook_part(book, "xl/worksheets/sheet1.xml"), HasSubstr("<f>SUBTOTAL(9,B2:B3)</f><v>3</v>"));
  const std::string second = workbook_part(book, "xl/worksheets/sheet2.xml");
  EXPECT_THAT(second, HasSubstr("<t>Name</t>"));
  EXPECT_THAT(second, HasSubstr("<f>SUBTOTAL(9,B2:B2)</f><v>40</v>"));
  EXPECT_EQ(workbook_part(book, "xl/worksheets/sheet3.xml"), "");
}

TEST(Workbook, TextTooLongForACellIsCutBetweenLetters) {
  std::string text = "x";
  while (text.size() < 40'000) text += "é";
  const std::string sheet =
      workbook_part(workbook_bytes({sheet_holding({{text}})}), "xl/worksheets/sheet1.xml");
  EXPECT_THAT(sheet, HasSubstr("<t>" + text.substr(0, 32'763) + "...</t>"));
}

TEST(Csv, QuotesTextAndDisarmsFormulasButNotNumbers) {
  const Sheet sheet =
      sheet_holding({{"=1+1", -2.5}, {"'@a"}, {"'t Zand", CellFormula{"B2*2", -5}}, {"a,\"b\"\n"}});
  EXPECT_EQ(csv_text(sheet),
            "\xEF\xBB\xBFName,Cost\r\n'=1+1,-2.5\r\n''@a,\r\n't Zand,-5\r\n\"a,\"\"b\"\"\n\",\r\n");
}

}  // namespace
}  // namespace lightplan::core
