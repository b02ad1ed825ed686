-- Commits, unless the transaction has been lost.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @expected bigint = 1;
IF @expected <> CASE WHEN @@TRANCOUNT > 0 THEN CURRENT_TRANSACTION_ID() ELSE 0 END
  THROW 50001, N'The transaction has ended.', 1;
COMMIT TRANSACTION;
